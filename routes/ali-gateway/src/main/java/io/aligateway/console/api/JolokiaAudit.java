package io.aligateway.console.api;

import static java.util.Objects.requireNonNullElse;

import io.aligateway.gateway.Gateway;
import io.aligateway.part.Role;
import io.aligateway.secret.Secrets;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.management.JMException;
import javax.management.ObjectName;
import org.jolokia.server.core.request.JolokiaExecRequest;
import org.jolokia.server.core.request.JolokiaRequest;
import org.jolokia.server.core.request.JolokiaWriteRequest;
import org.jolokia.server.core.service.request.AbstractRequestHandler;
import org.jspecify.annotations.Nullable;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;
import org.springframework.web.context.support.WebApplicationContextUtils;

/**
 * Audits what is changed through Jolokia, and so through Hawtio. Jolokia asks this handler first about each request that it has
 * parsed, however that was sent. It takes on only those that it refuses.
 */
public final class JolokiaAudit extends AbstractRequestHandler {
    private static final String CAMEL = "org.apache.camel";
    private static final int MAX_SUBJECT = 500;

    /** The operations that Hawtio's pages call all the time, and that change nothing. Any other is audited. */
    private static final Pattern LOOKS = Pattern.compile(
            "(org\\.apache\\.camel|hawtio|jolokia):(dump|get|list|is|can|find|extended)\\w*|java\\.lang:(get|find|is|dumpAllThreads)\\w*|com\\.sun\\.management:get\\w*|org\\.springframework\\.boot:(health\\w*|info)|org\\.apache\\.camel:browse");

    /** The operations that show messages, and so callers' data. */
    private static final Pattern SHOWS_MESSAGES = Pattern.compile("dump\\w*(Traced|Message)\\w*|browse\\w+");

    /** Jolokia makes it, from {@code META-INF/jolokia/services}. */
    public JolokiaAudit(int order) {
        super("audit", order);
    }

    @Override
    public boolean canHandle(JolokiaRequest request) {
        if (request instanceof JolokiaWriteRequest write) {
            return !hasValue(write.getObjectName(), write.getAttributeName(), write.getValue())
                    && audit(write.getObjectName(), write.getAttributeName(), " = " + write.getValue());
        }
        if (!(request instanceof JolokiaExecRequest call)) {
            return false;
        }
        String operation = call.getOperation().replaceFirst("\\(.*", "");
        if (SHOWS_MESSAGES.matcher(operation).matches()) {
            if (!hasValue(call.getObjectName(), "QueueSize", 0) || !hasValue(call.getObjectName(), "Enabled", false)) {
                spring().getBean(Auditor.class).noteWatching("view-trace", nameOf(call.getObjectName()));
            }
            return false;
        }
        if (LOOKS.matcher(call.getObjectName().getDomain() + ":" + operation).matches()) {
            return false;
        }
        // What is sent to an endpoint may be a caller's data.
        List<?> arguments = requireNonNullElse(call.getArguments(), List.of());
        if (operation.startsWith("set")
                && arguments.size() == 1
                && hasValue(call.getObjectName(), operation.substring("set".length()), arguments.get(0))) {
            return false;
        }
        List<?> shown = operation.matches("(send|request)\\w*Body\\w*")
                ? arguments.stream().limit(1).toList()
                : arguments;
        return audit(
                call.getObjectName(),
                operation,
                shown.stream().map(String::valueOf).collect(Collectors.joining(", ", "(", ")")));
    }

    /** Hawtio writes some settings whenever a page is opened, with the values that they have. */
    private static boolean hasValue(ObjectName bean, String attribute, @Nullable Object value) {
        try {
            return String.valueOf(ManagementFactory.getPlatformMBeanServer().getAttribute(bean, attribute))
                    .equals(String.valueOf(value));
        } catch (JMException | RuntimeException unknown) {
            return false;
        }
    }

    /** Says whether the change is refused. */
    private static boolean audit(ObjectName bean, String member, String values) {
        boolean refused = member.matches("(?i)(set)?disabled?|stop") && isOwnStep(bean);
        String subject = Secrets.masked(nameOf(bean) + ": " + member + values);
        spring().getBean(Auditor.class)
                .note(refused ? "jmx-refused" : "jmx", subject.substring(0, Math.min(subject.length(), MAX_SUBJECT)));
        return refused;
    }

    private static boolean isOwnStep(ObjectName bean) {
        if (!bean.getDomain().equals(CAMEL) || !"processors".equals(bean.getKeyProperty("type"))) {
            return false;
        }
        try {
            Object route = ManagementFactory.getPlatformMBeanServer().getAttribute(bean, "RouteId");
            return spring().getBean(Gateway.class).parts().all().stream()
                    .anyMatch(part ->
                            part.id().role() != Role.ROUTES && part.routeIds().contains(String.valueOf(route)));
        } catch (JMException noSuchStep) {
            return false;
        }
    }

    /** Camel's as {@code routes feed-cpe}, and any other as it is. */
    private static String nameOf(ObjectName bean) {
        String name = bean.getKeyProperty("name");
        return bean.getDomain().equals(CAMEL) && name != null && !bean.isPattern()
                ? bean.getKeyProperty("type") + " " + (name.startsWith("\"") ? ObjectName.unquote(name) : name)
                : bean.toString();
    }

    private static WebApplicationContext spring() {
        return WebApplicationContextUtils.getRequiredWebApplicationContext(
                ((ServletRequestAttributes) RequestContextHolder.currentRequestAttributes())
                        .getRequest()
                        .getServletContext());
    }

    @Override
    public <R extends JolokiaRequest> Object handleRequest(R request, Object previous) {
        throw new SecurityException(
                "a step of the gateway's own routes cannot be switched off, since calls would be acknowledged and lost; stop the route instead");
    }
}
