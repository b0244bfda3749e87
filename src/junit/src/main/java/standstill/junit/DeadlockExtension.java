/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package standstill.junit;

import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.util.Optional;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.DynamicTestInvocationContext;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;
import org.junit.jupiter.api.extension.TestExecutionExceptionHandler;
import org.junit.jupiter.api.extension.TestWatcher;

/**
 * Fails a test that hangs, or that leaves a thread that can never wake, with a {@link StuckThreadError}.
 *
 * <p>Register it with {@code @ExtendWith(DeadlockExtension.class)}, with {@link DeadlockCheck}, or for all tests with
 * {@code junit.jupiter.extensions.autodetection.enabled=true}. It needs a Standstill JDK, and no JVM option. On any
 * other JDK each test fails with a message that says so.
 *
 * <p>By default, test code stays on JUnit's thread, and a hang that cannot be left, as a cycle of monitors, ends the
 * JVM; see {@link DeadlockCheck.Mode}.
 */
public final class DeadlockExtension implements BeforeAllCallback, BeforeEachCallback, InvocationInterceptor,
        TestExecutionExceptionHandler, TestWatcher {

    /** Creates the extension, which has no state of its own. */
    public DeadlockExtension() {
    }

    @Override
    public void beforeAll(ExtensionContext context) {
        Scopes.of(context).open(context);
    }

    @Override
    public void beforeEach(ExtensionContext context) {
        Scopes scopes = Scopes.of(context);
        scopes.requireDetector(context);
        scopes.open(context);
    }

    @Override
    public void handleTestExecutionException(ExtensionContext context, Throwable failure) throws Throwable {
        Scopes.of(context).explain(failure, context);
        throw failure;
    }

    @Override
    public void testDisabled(ExtensionContext context, Optional<String> reason) {
        Scopes.of(context).discardPending();
    }

    @Override
    public void testFailed(ExtensionContext context, Throwable cause) {
        Scopes.of(context).discardPending();
    }

    @Override
    public void testAborted(ExtensionContext context, Throwable cause) {
        Scopes.of(context).discardPending();
    }

    @Override
    public <T> T interceptTestClassConstructor(Invocation<T> invocation,
            ReflectiveInvocationContext<Constructor<T>> constructor, ExtensionContext context) throws Throwable {
        Scopes scopes = Scopes.of(context);
        try {
            return scopes.construct(invocation, context);
        } catch (Throwable e) {
            scopes.discardPending();
            throw e;
        }
    }

    @Override
    public void interceptDynamicTest(Invocation<Void> invocation, DynamicTestInvocationContext test,
            ExtensionContext context) throws Throwable {
        Scopes scopes = Scopes.of(context);
        scopes.open(context);
        scopes.call(invocation, context);
    }

    @Override
    public <T> T interceptTestFactoryMethod(Invocation<T> invocation, ReflectiveInvocationContext<Method> method,
            ExtensionContext context) throws Throwable {
        return Scopes.of(context).call(invocation, context);
    }

    @Override
    public void interceptBeforeAllMethod(Invocation<Void> invocation, ReflectiveInvocationContext<Method> method,
            ExtensionContext context) throws Throwable {
        Scopes.of(context).call(invocation, context);
    }

    @Override
    public void interceptBeforeEachMethod(Invocation<Void> invocation, ReflectiveInvocationContext<Method> method,
            ExtensionContext context) throws Throwable {
        Scopes.of(context).call(invocation, context);
    }

    @Override
    public void interceptTestMethod(Invocation<Void> invocation, ReflectiveInvocationContext<Method> method,
            ExtensionContext context) throws Throwable {
        Scopes.of(context).call(invocation, context);
    }

    @Override
    public void interceptTestTemplateMethod(Invocation<Void> invocation, ReflectiveInvocationContext<Method> method,
            ExtensionContext context) throws Throwable {
        Scopes.of(context).call(invocation, context);
    }

    @Override
    public void interceptAfterEachMethod(Invocation<Void> invocation, ReflectiveInvocationContext<Method> method,
            ExtensionContext context) throws Throwable {
        Scopes.of(context).call(invocation, context);
    }

    @Override
    public void interceptAfterAllMethod(Invocation<Void> invocation, ReflectiveInvocationContext<Method> method,
            ExtensionContext context) throws Throwable {
        Scopes.of(context).call(invocation, context);
    }
}
