package io.aligateway.camel.serial;

import java.util.Map;
import org.apache.camel.Endpoint;
import org.apache.camel.spi.annotations.Component;
import org.apache.camel.support.DefaultComponent;

/** Creates {@code ali-serial} endpoints. */
@Component("ali-serial")
public class AliSerialComponent extends DefaultComponent {

    public AliSerialComponent() {}

    @Override
    protected Endpoint createEndpoint(String uri, String remaining, Map<String, Object> parameters) throws Exception {
        AliSerialEndpoint endpoint = new AliSerialEndpoint(uri, this);
        endpoint.setDevice(remaining);
        setProperties(endpoint, parameters);
        endpoint.validate();
        return endpoint;
    }
}
