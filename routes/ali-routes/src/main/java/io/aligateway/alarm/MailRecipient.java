package io.aligateway.alarm;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.aligateway.request.Request;
import io.aligateway.text.Failures;
import jakarta.mail.AuthenticationFailedException;
import jakarta.mail.MessagingException;
import jakarta.mail.internet.AddressException;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import javax.net.SocketFactory;
import org.apache.camel.util.IOHelper;
import org.jspecify.annotations.Nullable;

/** One e-mail address, reached through an SMTP server. */
final class MailRecipient extends Recipient {
    private static final int SMTP_PORT = 25;
    private static final int SMTPS_PORT = 465;

    /** The server has refused the login, or for good the address or the message. */
    static final class RefusedException extends IOException {
        RefusedException(String reason, Throwable cause) {
            super(reason, cause);
        }
    }

    private final AlarmUri uri;
    private final InternetAddress to;
    private final @Nullable InternetAddress from;
    private final @Nullable String user;
    private final String password;

    /** Null to use it if the server offers it, and to demand it before a login. */
    private final @Nullable String startTls;

    private MailRecipient(AlarmUri uri, Request options, InternetAddress to) {
        super(uri.text().replaceAll("[?&]to=[^&]*", "") + " " + to);
        String sender = options.text("from");
        this.uri = uri;
        this.to = to;
        this.from = sender == null ? null : addresses(sender).get(0);
        this.user = uri.user() != null ? uri.user() : options.text("username");
        this.password = uri.password().isEmpty() ? options.verbatim("password") : uri.password();
        this.startTls = options.oneOf("starttls", List.of("true", "false"));
    }

    static List<Recipient> of(AlarmUri uri) {
        Request options = uri.options("to", "from", "username", "password", "starttls");
        return addresses(options.verbatim("to")).stream()
                .<Recipient>map(to -> new MailRecipient(uri, options, to))
                .toList();
    }

    private static List<InternetAddress> addresses(String text) {
        try {
            List<InternetAddress> addresses = List.of(InternetAddress.parse(text.replace(';', ',')));
            if (addresses.isEmpty()) {
                throw new IllegalArgumentException("say who gets the e-mail, as in smtp://HOST?to=oncall@example.org");
            }
            for (InternetAddress address : addresses) {
                address.validate();
            }
            return addresses;
        } catch (AddressException e) {
            throw new IllegalArgumentException("'" + text + "' is no e-mail address", e);
        }
    }

    @Override
    String label() {
        return to.getAddress() + " by " + uri;
    }

    @Override
    String send(Notice notice) throws IOException {
        try {
            InternetAddress sender = from != null
                    ? from
                    : new InternetAddress(
                            user != null && user.contains("@") ? user : "ali-gateway@" + Notice.host(), "ALI Gateway");
            jakarta.mail.Session session = jakarta.mail.Session.getInstance(properties(sender));
            MimeMessage mail = new MimeMessage(session);
            mail.setFrom(sender);
            mail.setRecipient(jakarta.mail.Message.RecipientType.TO, to);
            mail.setSubject(notice.subject(), UTF_8.name());
            mail.setSentDate(java.util.Date.from(notice.time()));
            mail.setHeader("Auto-Submitted", "auto-generated");
            mail.setText(notice.text() + "\n", UTF_8.name());
            mail.saveChanges();
            jakarta.mail.Transport server = session.getTransport("smtp");
            server.connect(
                    uri.host(),
                    uri.portOr(uri.scheme().equals("smtps") ? SMTPS_PORT : SMTP_PORT),
                    user,
                    user == null ? null : password);
            try {
                server.sendMessage(mail, mail.getAllRecipients());
            } finally {
                // A server that hangs up in place of saying goodbye has the message all the same.
                IOHelper.close(() -> hangUp(server));
            }
            return "the mail server has taken it";
        } catch (AuthenticationFailedException e) {
            throw new RefusedException("the server refuses the login", e);
        } catch (MessagingException e) {
            String reason = Failures.describe(failure(e));
            throw reason.matches("5\\d\\d\\b.*") ? new RefusedException(reason, e) : failure(e);
        }
    }

    private static void hangUp(jakarta.mail.Transport server) throws IOException {
        try {
            server.close();
        } catch (MessagingException e) {
            throw new IOException(e);
        }
    }

    private Properties properties(InternetAddress sender) {
        boolean implicitTls = uri.scheme().equals("smtps");
        Properties properties = new Properties();
        properties.putAll(Map.of(
                "mail.from",
                sender.getAddress(),
                "mail.smtp.localhost",
                Notice.host(),
                "mail.smtp.ssl.enable",
                "" + implicitTls,
                "mail.smtp.ssl.checkserveridentity",
                "true",
                "mail.smtp.starttls.enable",
                "" + (!implicitTls && !"false".equals(startTls)),
                "mail.smtp.starttls.required",
                "" + (!implicitTls && (startTls == null ? user != null : startTls.equals("true"))),
                "mail.smtp.socketFactory",
                new DeadlineSockets(),
                "mail.smtp.socketFactory.fallback",
                "false"));
        return properties;
    }

    /** The library's own time-outs are each for one read, and a server that drips would outlast them. */
    private static final class DeadlineSockets extends SocketFactory {
        @Override
        public Socket createSocket() {
            return withDeadline(new Socket());
        }

        @Override
        public Socket createSocket(String host, int port) throws IOException {
            return withDeadline(new Socket(host, port));
        }

        @Override
        public Socket createSocket(String host, int port, InetAddress local, int localPort) throws IOException {
            return withDeadline(new Socket(host, port, local, localPort));
        }

        @Override
        public Socket createSocket(InetAddress host, int port) throws IOException {
            return withDeadline(new Socket(host, port));
        }

        @Override
        public Socket createSocket(InetAddress host, int port, InetAddress local, int localPort) throws IOException {
            return withDeadline(new Socket(host, port, local, localPort));
        }
    }
}
