package io.aligateway.release;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.aligateway.camel.AliConstants;
import java.beans.IntrospectionException;
import java.beans.Introspector;
import java.beans.PropertyDescriptor;
import java.io.IOException;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PropertiesLoaderUtils;

/** What a route can name: endpoints and data formats with their options, and headers. */
final class CamelSurface {

    private CamelSurface() {}

    static List<String> items() throws IOException, ReflectiveOperationException, IntrospectionException {
        List<String> items = new ArrayList<>();
        for (Resource generated : ProductClasses.resources("META-INF/io/aligateway/**/*.json")) {
            JsonNode model = new ObjectMapper().readTree(generated.getContentAsByteArray());
            if (model.has("component")) {
                String scheme = model.at("/component/scheme").asText();
                addOptions("component " + scheme, model.get("componentProperties"), items);
                addOptions("endpoint " + scheme, model.get("properties"), items);
            }
        }
        for (Resource service : ProductClasses.resources("META-INF/services/org/apache/camel/dataformat/*")) {
            String type = PropertiesLoaderUtils.loadProperties(service).getProperty("class", "");
            if (type.startsWith("io.aligateway.")) {
                addSetters("dataformat " + service.getFilename(), Class.forName(type), items);
            }
        }
        for (Field header : AliConstants.class.getFields()) {
            items.add("header " + header.get(null));
        }
        return items;
    }

    private static void addOptions(String owner, JsonNode options, List<String> items) {
        items.add(owner);
        options.forEachEntry((name, option) -> {
            String item = owner + " " + name;
            items.add(item);
            option.path("enum").forEach(value -> items.add(item + " = " + value.asText()));
            if (option.has("defaultValue")) {
                items.add(item + " defaults to " + option.get("defaultValue").asText());
            }
        });
    }

    private static void addSetters(String owner, Class<?> type, List<String> items) throws IntrospectionException {
        items.add(owner);
        for (PropertyDescriptor option : Introspector.getBeanInfo(type).getPropertyDescriptors()) {
            if (option.getWriteMethod() != null) {
                items.add(owner + " " + option.getName());
            }
        }
    }
}
