package io.aligateway.camel.tcp;

import io.aligateway.camel.AliConstants;
import io.aligateway.camel.link.LinkEndpoint;
import io.aligateway.camel.link.Transport;
import org.apache.camel.Category;
import org.apache.camel.spi.Metadata;
import org.apache.camel.spi.UriEndpoint;
import org.apache.camel.spi.UriParam;
import org.apache.camel.spi.UriPath;

/** Exchange ALI frames over TCP. */
@UriEndpoint(
        firstVersion = "0.1.0",
        scheme = "ali-tcp",
        title = "ALI over TCP",
        syntax = "ali-tcp:host:port",
        category = Category.NETWORKING,
        headersClass = AliConstants.class)
public class AliTcpEndpoint extends LinkEndpoint {

    /** Which side opens the connection. */
    public enum Mode {
        LISTEN
    }

    @UriPath(
            defaultValue = "127.0.0.1",
            description = "The address to listen on. 0.0.0.0 is every address of this machine.")
    private String host = "127.0.0.1";

    @UriPath(description = "The TCP port.")
    @Metadata(required = true)
    private int port;

    @UriParam(defaultValue = "listen", enums = "listen", description = "Which side opens the connection.")
    private Mode mode = Mode.LISTEN;

    AliTcpEndpoint(String uri, AliTcpComponent component) {
        super(uri, component);
    }

    @Override
    protected Transport newTransport() {
        return new Listener(this);
    }

    public String getHost() {
        return host;
    }

    public void setHost(String host) {
        this.host = host;
    }

    public int getPort() {
        return port;
    }

    public void setPort(int port) {
        this.port = port;
    }

    public Mode getMode() {
        return mode;
    }

    public void setMode(Mode mode) {
        this.mode = mode;
    }
}
