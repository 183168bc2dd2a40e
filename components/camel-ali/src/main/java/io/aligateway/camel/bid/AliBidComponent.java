package io.aligateway.camel.bid;

import java.util.Map;
import org.apache.camel.Endpoint;
import org.apache.camel.spi.annotations.Component;
import org.apache.camel.support.DefaultComponent;

/** Creates {@code ali-bid} endpoints. */
@Component("ali-bid")
public class AliBidComponent extends DefaultComponent {

    public AliBidComponent() {}

    @Override
    protected Endpoint createEndpoint(String uri, String remaining, Map<String, Object> parameters) throws Exception {
        AliBidEndpoint endpoint = new AliBidEndpoint(uri, this);
        endpoint.setHosts(remaining);
        setProperties(endpoint, parameters);
        return endpoint;
    }
}
