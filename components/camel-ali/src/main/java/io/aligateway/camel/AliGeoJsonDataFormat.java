package io.aligateway.camel;

import io.aligateway.tree.Trees;
import java.io.IOException;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.camel.Exchange;
import org.apache.camel.spi.annotations.Dataformat;
import org.jspecify.annotations.Nullable;

/** A record to a GeoJSON Feature, or several to a FeatureCollection. */
@Dataformat("ali-geojson")
public class AliGeoJsonDataFormat extends OutputDataFormat {

    public AliGeoJsonDataFormat() {
        super("geojson");
    }

    @Override
    void marshalValues(Exchange exchange, Map<String, @Nullable Object> values, OutputStream out) throws IOException {
        Map<String, Object> present = new LinkedHashMap<>();
        values.forEach((name, value) -> present.putAll(Trees.of(name, value)));
        writeLine(Trees.feature(present), out);
    }
}
