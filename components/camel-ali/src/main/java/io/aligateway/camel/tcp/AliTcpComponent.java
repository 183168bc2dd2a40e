package io.aligateway.camel.tcp;

import static java.util.Objects.requireNonNullElse;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.camel.Endpoint;
import org.apache.camel.spi.annotations.Component;
import org.apache.camel.support.DefaultComponent;

/** Creates {@code ali-tcp} endpoints. */
@Component("ali-tcp")
public class AliTcpComponent extends DefaultComponent {

    private static final Pattern ADDRESS = Pattern.compile("(?:\\[([^\\]]+)]|([^:/]*)):(\\d{1,5})/?");

    public AliTcpComponent() {}

    @Override
    protected Endpoint createEndpoint(String uri, String remaining, Map<String, Object> parameters) throws Exception {
        Matcher address = ADDRESS.matcher(remaining);
        if (!address.matches()
                || Integer.parseInt(address.group(3)) < 1
                || Integer.parseInt(address.group(3)) > 65_535) {
            throw new IllegalArgumentException("write the address as ali-tcp://HOST:PORT, with a port from 1 to 65535");
        }
        AliTcpEndpoint endpoint = new AliTcpEndpoint(uri, this);
        String host = requireNonNullElse(address.group(1), address.group(2));
        if (!host.isEmpty()) {
            endpoint.setHost(host);
        }
        endpoint.setPort(Integer.parseInt(address.group(3)));
        setProperties(endpoint, parameters);
        endpoint.validate();
        return endpoint;
    }
}
