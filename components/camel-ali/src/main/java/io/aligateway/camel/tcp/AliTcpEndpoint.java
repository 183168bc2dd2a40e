package io.aligateway.camel.tcp;

import io.aligateway.camel.AliConstants;
import io.aligateway.camel.link.LinkEndpoint;
import io.aligateway.camel.link.Transport;
import org.apache.camel.Category;
import org.apache.camel.api.management.ManagedResource;
import org.apache.camel.spi.Metadata;
import org.apache.camel.spi.UriEndpoint;
import org.apache.camel.spi.UriParam;
import org.apache.camel.spi.UriPath;
import org.apache.camel.support.jsse.SSLContextParameters;
import org.jspecify.annotations.Nullable;

/** Exchange ALI frames over TCP. */
@ManagedResource(description = "An ALI link over TCP")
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
        LISTEN,
        CONNECT
    }

    @UriPath(
            defaultValue = "127.0.0.1",
            description =
                    "The address to listen on, where 0.0.0.0 is every address of this machine; or the host to connect to.")
    private String host = "127.0.0.1";

    @UriPath(description = "The TCP port.")
    @Metadata(required = true)
    private int port;

    @UriParam(
            defaultValue = "listen",
            enums = "listen,connect",
            description = "Which side opens the connection. Connecting is tried again for ever.")
    private Mode mode = Mode.LISTEN;

    @UriParam(
            defaultValue = "false",
            description = "Whether the peer, such as a serial server, mixes Telnet commands into the bytes.")
    private boolean telnet;

    @UriParam(defaultValue = "256", description = "When listening: the most connections at once.")
    private int maxConnections = 256;

    @UriParam(
            label = "security",
            description =
                    "When listening: the addresses and subnets that may connect, separated by commas, as in 192.0.2.7,198.51.100.0/24. By default any may.")
    private @Nullable String allowedAddresses;

    @UriParam(
            label = "security",
            defaultValue = "false",
            description = "Whether to use TLS. A host that is dialled must be named in its certificate.")
    private boolean tls;

    @UriParam(label = "security", description = "The PKCS12 or JKS file with this side's key and certificate.")
    private @Nullable String keyStore;

    @UriParam(label = "security", secret = true, description = "The password of the key store and its key.")
    private @Nullable String keyStorePassword;

    @UriParam(
            label = "security",
            description =
                    "The PKCS12 or JKS file with the certificates to trust. When dialling, the default is Java's own.")
    private @Nullable String trustStore;

    @UriParam(label = "security", secret = true, description = "The password of the trust store.")
    private @Nullable String trustStorePassword;

    @UriParam(
            label = "security",
            defaultValue = "false",
            description = "When listening: whether a peer must show a certificate that the trust store vouches for.")
    private boolean needClientAuth;

    @UriParam(label = "security", description = "Camel's TLS settings, in place of the key store and the trust store.")
    private @Nullable SSLContextParameters sslContextParameters;

    private volatile @Nullable Tls certificates;

    AliTcpEndpoint(String uri, AliTcpComponent component) {
        super(uri, component);
    }

    @Override
    protected Transport newTransport(boolean mayWrite) {
        reloadCertificates();
        Channels channels = new Channels(this, mayWrite);
        return mode == Mode.LISTEN ? new Listener(this, channels) : new Connector(this, channels);
    }

    @Override
    public void reloadCertificates() {
        certificates = Tls.of(this);
    }

    @Nullable
    Tls certificates() {
        return certificates;
    }

    @Override
    public String address() {
        return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
    }

    /** An option that would silently protect nothing is refused. */
    @Override
    public void validate() {
        super.validate();
        if (maxConnections < 1) {
            throw new IllegalArgumentException("maxConnections must be at least 1");
        }
        if (mode == Mode.CONNECT && (allowedAddresses != null || needClientAuth)) {
            throw new IllegalArgumentException("allowedAddresses and needClientAuth apply only with mode=listen");
        }
        AllowList.of(allowedAddresses);
        Tls.of(this);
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

    public boolean isTelnet() {
        return telnet;
    }

    public void setTelnet(boolean telnet) {
        this.telnet = telnet;
    }

    public int getMaxConnections() {
        return maxConnections;
    }

    public void setMaxConnections(int maxConnections) {
        this.maxConnections = maxConnections;
    }

    public @Nullable String getAllowedAddresses() {
        return allowedAddresses;
    }

    public void setAllowedAddresses(@Nullable String allowedAddresses) {
        this.allowedAddresses = allowedAddresses;
    }

    public boolean isTls() {
        return tls;
    }

    public void setTls(boolean tls) {
        this.tls = tls;
    }

    public @Nullable String getKeyStore() {
        return keyStore;
    }

    public void setKeyStore(@Nullable String keyStore) {
        this.keyStore = keyStore;
    }

    public @Nullable String getKeyStorePassword() {
        return keyStorePassword;
    }

    public void setKeyStorePassword(@Nullable String keyStorePassword) {
        this.keyStorePassword = keyStorePassword;
    }

    public @Nullable String getTrustStore() {
        return trustStore;
    }

    public void setTrustStore(@Nullable String trustStore) {
        this.trustStore = trustStore;
    }

    public @Nullable String getTrustStorePassword() {
        return trustStorePassword;
    }

    public void setTrustStorePassword(@Nullable String trustStorePassword) {
        this.trustStorePassword = trustStorePassword;
    }

    public boolean isNeedClientAuth() {
        return needClientAuth;
    }

    public void setNeedClientAuth(boolean needClientAuth) {
        this.needClientAuth = needClientAuth;
    }

    public @Nullable SSLContextParameters getSslContextParameters() {
        return sslContextParameters;
    }

    public void setSslContextParameters(@Nullable SSLContextParameters sslContextParameters) {
        this.sslContextParameters = sslContextParameters;
    }
}
