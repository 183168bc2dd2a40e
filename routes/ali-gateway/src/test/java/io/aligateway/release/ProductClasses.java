package io.aligateway.release;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;

/** The classes of all modules that the gateway has on its class path, without those of tests. */
final class ProductClasses {

    private ProductClasses() {}

    static List<Class<?>> all() throws IOException, ClassNotFoundException {
        List<Class<?>> classes = new ArrayList<>();
        for (Resource file : resources("io/aligateway/**/*.class")) {
            String url = file.getURL().toString();
            if (!url.contains("/test-classes/") && !url.contains("-tests.jar!")) {
                String path = url.substring(url.lastIndexOf("io/aligateway/"), url.length() - ".class".length());
                classes.add(Class.forName(path.replace('/', '.'), false, ProductClasses.class.getClassLoader()));
            }
        }
        return classes;
    }

    static boolean has(Class<?> type) {
        return type.getName().startsWith("io.aligateway.");
    }

    static Resource[] resources(String pattern) throws IOException {
        return new PathMatchingResourcePatternResolver().getResources("classpath*:" + pattern);
    }
}
