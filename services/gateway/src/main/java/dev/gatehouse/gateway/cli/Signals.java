package dev.gatehouse.gateway.cli;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import org.jboss.logging.Logger;

/**
 * Handles POSIX signals. The JDK offers that only in {@code sun.misc}, which javac cannot name without a warning, so
 * it is called by reflection.
 */
public final class Signals {
    public static final String SIGNAL_CLASS = "sun.misc.Signal";
    public static final String HANDLER_CLASS = "sun.misc.SignalHandler";

    private static final Logger LOG = Logger.getLogger(Signals.class);

    private Signals() {}

    /** Runs the action on a thread of its own for each such signal. The name is without {@code SIG}. */
    static void on(String name, Runnable action) {
        InvocationHandler handler = (proxy, method, arguments) -> {
            if (method.getDeclaringClass() == Object.class) {
                return method.invoke(action, arguments);
            }
            action.run();
            return null;
        };
        try {
            Class<?> signal = Class.forName(SIGNAL_CLASS);
            Class<?> handlerType = Class.forName(HANDLER_CLASS);
            signal.getMethod("handle", signal, handlerType)
                    .invoke(
                            null,
                            signal.getConstructor(String.class).newInstance(name),
                            Proxy.newProxyInstance(
                                    Signals.class.getClassLoader(), new Class<?>[] {handlerType}, handler));
        } catch (ReflectiveOperationException e) {
            LOG.errorf("SIG%s cannot be handled: %s", name, e.getCause() == null ? e : e.getCause());
        }
    }
}
