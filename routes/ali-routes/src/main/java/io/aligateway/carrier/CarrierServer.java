package io.aligateway.carrier;

import com.jcraft.jsch.JSchException;
import com.jcraft.jsch.Session;
import io.aligateway.sql.StoreException;
import io.aligateway.text.Failures;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.component.file.GenericFileEndpoint;
import org.apache.camel.component.file.GenericFileProcessStrategy;
import org.apache.camel.component.file.remote.RemoteFileConfiguration;
import org.apache.camel.component.file.remote.RemoteFileOperations;
import org.apache.camel.component.file.remote.SftpComponent;
import org.apache.camel.component.file.remote.SftpConfiguration;
import org.apache.camel.component.file.remote.SftpEndpoint;
import org.apache.camel.component.file.remote.SftpOperations;
import org.apache.camel.component.file.remote.SftpRemoteFile;
import org.jspecify.annotations.Nullable;

/**
 * Camel's {@code sftp} endpoint for a carrier's server, with a deadline. The socket's own time-out never strikes while SSH answers
 * and only SFTP hangs.
 */
@SuppressWarnings("rawtypes") // the methods that it overrides have SftpRemoteFile without its parameter
final class CarrierServer extends SftpEndpoint {
    private UnaryOperator<GenericFileProcessStrategy<SftpRemoteFile>> strategy = UnaryOperator.identity();
    private volatile @Nullable Session session;
    private volatile @Nullable Long waitingSince;
    private volatile boolean hungUp;

    private CarrierServer(String uri, SftpComponent component, SftpConfiguration configuration) {
        super(uri, component, configuration);
    }

    /** {@code absolute} says that the folder does not lie within the login folder, as Camel takes each to. */
    static CarrierServer at(CamelContext camel, String uri, boolean absolute) throws Exception {
        SftpComponent component = new Maker(camel, absolute);
        component.start();
        return (CarrierServer) component.createEndpoint(uri);
    }

    /** By this annotation, Camel finds the setters of the options. */
    @org.apache.camel.spi.annotations.Component("sftp")
    private static final class Maker extends SftpComponent {
        private final boolean absolute;

        Maker(CamelContext camel, boolean absolute) {
            super(camel);
            this.absolute = absolute;
        }

        @Override
        protected GenericFileEndpoint<SftpRemoteFile> buildFileEndpoint(
                String uri, String remaining, Map<String, Object> options) throws Exception {
            return new CarrierServer(
                    uri,
                    this,
                    absolute
                            ? new SftpConfiguration(
                                    new URI(uri.split("\\?", 2)[0].replaceFirst("^sftp://[^/]+/", "$0/")))
                            : ((SftpEndpoint) super.buildFileEndpoint(uri, remaining, options)).getConfiguration());
        }
    }

    /** Puts our own rules around those that the options ask for. */
    void takeFilesBy(UnaryOperator<GenericFileProcessStrategy<SftpRemoteFile>> rules) {
        strategy = rules;
    }

    @Override
    protected GenericFileProcessStrategy<SftpRemoteFile> createGenericFileStrategy() {
        return strategy.apply(super.createGenericFileStrategy());
    }

    @Override
    public RemoteFileOperations<SftpRemoteFile> createRemoteFileOperations() {
        SftpOperations operations = new SftpOperations(getProxy()) {
            @Override
            protected Session createSession(RemoteFileConfiguration configuration) throws JSchException {
                Session opened = super.createSession(configuration);
                session = opened;
                return opened;
            }

            // The client takes a name for a pattern.

            @Override
            public boolean retrieveFile(String name, Exchange exchange, long size) {
                return super.retrieveFile(quoted(name), exchange, size);
            }

            @Override
            public boolean deleteFile(String name) {
                return super.deleteFile(quoted(name));
            }

            @Override
            public boolean renameFile(String from, String to) {
                return super.renameFile(quoted(from), FileNames.remote(to));
            }
        };
        operations.setEndpoint(this);
        return operations;
    }

    private static String quoted(String name) {
        return name.replaceAll("[?*\\\\]", "\\\\$0");
    }

    /** Says that something is asked of the server, or that it has answered and more is to come. */
    void waiting() {
        waitingSince = System.nanoTime();
        hungUp = false;
    }

    void idle() {
        waitingSince = null;
    }

    /** The stream, each of whose reads counts as an answer. */
    InputStream watched(InputStream in) {
        return new FilterInputStream(in) {
            @Override
            public int read(byte[] bytes, int from, int length) throws IOException {
                int count = super.read(bytes, from, length);
                waitingSince = System.nanoTime();
                return count;
            }
        };
    }

    /** Another thread calls this now and then. Whoever waits then fails. */
    void hangUpIfSilent() {
        Long since = waitingSince;
        Session open = session;
        long limit = getConfiguration().getSoTimeout() + (getReadLock().equals("none") ? 0 : getReadLockTimeout());
        if (since != null
                && open != null
                && getConfiguration().getSoTimeout() > 0
                && System.nanoTime() - since > TimeUnit.MILLISECONDS.toNanos(limit)) {
            hungUp = true;
            open.disconnect();
        }
    }

    /** A failure in words. Camel's own exception says what it was doing, and its cause why that failed. */
    String describe(Throwable failure) {
        if (hungUp) {
            return "its SFTP has not answered for " + getConfiguration().getSoTimeout() / 1000.0 + " s";
        }
        String what = Failures.describe(failure).replaceFirst("\\.? Exchange\\[.*", "");
        return failure instanceof StoreException || failure.getCause() == null
                ? what
                : what + ": " + Failures.describe(failure.getCause());
    }
}
