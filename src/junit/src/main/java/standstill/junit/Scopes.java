/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package standstill.junit;

import java.lang.reflect.Method;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ExtensionContext.Namespace;
import org.junit.jupiter.api.extension.InvocationInterceptor.Invocation;
import standstill.junit.DeadlockCheck.Mode;

/**
 * Ties scopes to JUnit's contexts.
 *
 * <p>A scope closes with its context's store. That is the last moment at which a test can fail, and it comes after
 * all other clean-up: {@code @AfterEach}, other extensions' callbacks and {@code @AutoClose}.
 */
final class Scopes {
    private static final Namespace NAMESPACE = Namespace.create(Scopes.class);

    /** JUnit closes the first of these types up to 5.12, and the second from 5.13 on. */
    private interface Closer extends ExtensionContext.Store.CloseableResource, AutoCloseable {
        @Override
        void close();
    }

    private final Settings settings;
    private final String cannotCheck;

    /** Null if this JVM cannot check. */
    private final Run run;

    /** Scopes that a constructor has opened, by JUnit's thread: a test's context comes after its instance. */
    private final Map<Long, Scope> pending = new ConcurrentHashMap<>();

    private Scopes(ExtensionContext root) {
        settings = Settings.of(root);
        cannotCheck = Detector.whyUnavailable().map(why -> "Cannot check for stuck threads: " + why + ".").orElse(null);
        run = cannotCheck == null ? new Run(settings) : null;
        if (run != null) {
            root.getStore(NAMESPACE).put(Closer.class, (Closer) this::closeRun);
        } else if (settings.unsupported() == Settings.Unsupported.WARN) {
            System.err.println("WARNING: " + cannotCheck + " The tests run unchecked.");
        }
    }

    static Scopes of(ExtensionContext context) {
        ExtensionContext root = context.getRoot();
        ExtensionContext.Store store = root.getStore(NAMESPACE);
        synchronized (Scopes.class) {
            Scopes scopes = store.get(Scopes.class, Scopes.class);
            if (scopes == null) {
                scopes = new Scopes(root);
                store.put(Scopes.class, scopes);
            }
            return scopes;
        }
    }

    /** Fails or marks a test that should be checked and cannot be. */
    void requireDetector(ExtensionContext context) {
        if (run != null || settings.modeOf(context) == Mode.OFF) {
            return;
        }
        if (settings.unsupported() == Settings.Unsupported.FAIL) {
            throw new ExtensionConfigurationException(cannotCheck + " Run the tests on a Standstill JDK, or set "
                    + Settings.PREFIX + "unsupported=warn to run them unchecked.");
        }
        context.publishReportEntry("standstill", cannotCheck);
    }

    /** Opens the scope of a class or a test, unless a second registration of the extension has. */
    void open(ExtensionContext context) {
        ExtensionContext.Store store = context.getStore(NAMESPACE);
        if (run == null || store.get(context.getUniqueId()) != null) {
            return;
        }
        Scope parent = innermost(context);
        Scope constructed = pending.remove(Thread.currentThread().getId());
        Scope scope = constructed != null ? constructed : run.open(parent);
        scope.describe(parent, nameOf(context), settings.modeOf(context));
        context.getTestMethod().flatMap(method -> Timeouts.of(context)).ifPresent(scope::setTimeout);
        store.put(context.getUniqueId(), scope);
        store.put(Closer.class, (Closer) () -> close(scope, context));
    }

    <T> T call(Invocation<T> invocation, ExtensionContext context) throws Throwable {
        return run == null ? invocation.proceed() : run.call(innermost(context), invocation);
    }

    <T> T construct(Invocation<T> invocation, ExtensionContext context) throws Throwable {
        if (run == null || TestThread.isCurrent()) {
            return invocation.proceed();
        }
        Scope scope = pending.computeIfAbsent(Thread.currentThread().getId(), id -> run.open(innermost(context)));
        scope.describe(innermost(context), "the constructor of " + nameOf(context), settings.modeOf(context));
        return run.call(scope, invocation);
    }

    /** Adds what the threads were doing to the failure of a test that has run out of time. */
    void explain(Throwable failure, ExtensionContext context) {
        if (run == null || !Timeouts.isTimeout(failure) || !innermost(context).isChecked()) {
            return;
        }
        try {
            failure.addSuppressed(new Timeouts.Explanation(
                    innermost(context).explanation().orElseGet(() -> Detector.explain(Duration.ZERO))));
        } catch (RuntimeException | OutOfMemoryError e) {
            failure.addSuppressed(e);
        }
    }

    /** The instance that was just constructed on this thread will not be used. */
    void discardPending() {
        Scope scope = pending.remove(Thread.currentThread().getId());
        if (scope != null) {
            run.discard(scope);
        }
    }

    private void close(Scope scope, ExtensionContext context) {
        discardPending();
        boolean isClass = context.getTestMethod().isEmpty() && context.getElement().isPresent();
        try {
            run.close(scope, isClass ? "The class" : "The test", () -> HiddenInstance.hide(context));
        } finally {
            HiddenInstance.restore(context);
        }
    }

    private void closeRun() {
        pending.values().forEach(run::discard);
        run.close(run.root(), "The run", () -> false);
    }

    private Scope innermost(ExtensionContext context) {
        return Optional.ofNullable(context.getStore(NAMESPACE).get(context.getUniqueId(), Scope.class))
                .or(() -> context.getParent().map(this::innermost)).orElse(run.root());
    }

    private static String nameOf(ExtensionContext context) {
        if (context.getElement().orElse(null) instanceof Class<?> type) {
            return type.getName();
        }
        ExtensionContext parent = context.getParent().orElseThrow();
        Optional<Method> method = context.getTestMethod();
        return method.isPresent() && parent.getTestMethod().isEmpty() ? nameOf(parent) + "." + method.get().getName()
                : nameOf(parent) + " " + context.getDisplayName();
    }
}
