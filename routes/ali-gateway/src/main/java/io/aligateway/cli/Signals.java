package io.aligateway.cli;

import io.aligateway.text.Failures;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Catches the system's signals. By reflection, since the compiler's warning about {@code sun.misc} cannot be suppressed. */
final class Signals {

    private Signals() {}

    /**
     * Has each such signal run the action on a thread of its own. A signal that the system lacks or ignores is left alone.
     *
     * @param name such as {@code TERM}
     * @return what puts the earlier handler back
     */
    static Runnable handle(String name, Runnable action) {
        InvocationHandler handler = (proxy, method, arguments) -> {
            action.run();
            return null;
        };
        Object earlier = install(
                name, Proxy.newProxyInstance(Signals.class.getClassLoader(), new Class<?>[] {handlerType()}, handler));
        return earlier == null ? () -> {} : () -> install(name, earlier);
    }

    private static @Nullable Object install(String name, Object handler) {
        try {
            Class<?> signal = Class.forName("sun.misc.Signal");
            return signal.getMethod("handle", signal, handlerType())
                    .invoke(null, signal.getConstructor(String.class).newInstance(name), handler);
        } catch (ReflectiveOperationException e) {
            LoggerFactory.getLogger(Signals.class).debug("SIG{} cannot be caught: {}", name, Failures.describe(e));
            return null;
        }
    }

    private static Class<?> handlerType() {
        try {
            return Class.forName("sun.misc.SignalHandler");
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException("this Java lacks the module jdk.unsupported, which catches signals", e);
        }
    }
}
