/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package standstill.junit;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.extension.TestWatcher;
import org.junit.platform.commons.support.AnnotationSupport;

/**
 * Keeps a finished test's instance out of the detector's sight while the test is judged, and then gives it back.
 *
 * <p>JUnit's thread is running and holds the instance, so a thread that waits for one of its fields cannot be proven
 * stuck. JUnit has no API to let go of it, so a private field is cleared. Any reference kept here would count, even a
 * weak one. But a thread group is held by its parent and found by enumeration, which does not.
 *
 * <p>Where the instance stays in sight, the thread is found when the class ends.
 */
final class HiddenInstance extends ThreadGroup {
    private final Field field;
    private final Object instances;

    private HiddenInstance(Field field, Object instances) {
        super(Threads.rootGroup(), nameForCurrentThread());
        this.field = field;
        this.instances = instances;
    }

    /** Returns whether the context had an instance, and now has none. */
    static boolean hide(ExtensionContext context) {
        try {
            Field field = field(context, "testInstances");
            if (field.get(context) == null || context.getTestMethod().isPresent() && hasWatcher(context)) {
                return false;
            }
            new HiddenInstance(field, field.get(context));
            field.set(context, null);
            return true;
        } catch (ReflectiveOperationException | RuntimeException e) {
            return false;
        }
    }

    /** Undoes {@link #hide}, if the current thread has hidden an instance. */
    @SuppressWarnings("removal")
    static void restore(ExtensionContext context) {
        for (ThreadGroup group : Threads.topGroups()) {
            if (group instanceof HiddenInstance hidden && hidden.getName().equals(nameForCurrentThread())) {
                try {
                    hidden.field.set(context, hidden.instances);
                } catch (IllegalAccessException e) {
                    throw new IllegalStateException(e);
                }
                hidden.destroy();
            }
        }
    }

    /** A watcher runs later, and may use the instance to release the very threads that would be proven stuck. */
    private static boolean hasWatcher(ExtensionContext context) throws ReflectiveOperationException {
        Object invoker = context.getExecutableInvoker();
        Object registry = field(invoker, "extensionRegistry").get(invoker);
        List<?> watchers = (List<?>) registry.getClass().getMethod("getExtensions", Class.class)
                .invoke(registry, TestWatcher.class);
        List<Class<?>> types = new ArrayList<>();
        watchers.forEach(watcher -> types.add(watcher.getClass()));

        // In JUnit 5.10 that registry is the class's, which lacks the extensions of the method and of the instance.
        AnnotationSupport.findRepeatableAnnotations(context.getTestMethod(), ExtendWith.class)
                .forEach(annotation -> types.addAll(List.of(annotation.value())));
        for (Object instance : context.getRequiredTestInstances().getAllInstances()) {
            AnnotationSupport.findAnnotatedFieldValues(instance, RegisterExtension.class)
                    .forEach(extension -> types.add(extension.getClass()));
        }
        return types.stream().anyMatch(type -> TestWatcher.class.isAssignableFrom(type)
                && type != DeadlockExtension.class && !type.getName().startsWith("org.junit.jupiter."));
    }

    private static Field field(Object owner, String name) throws NoSuchFieldException {
        Field field = owner.getClass().getDeclaredField(name);
        field.setAccessible(true);
        return field;
    }

    private static String nameForCurrentThread() {
        return "junit-instance-" + Thread.currentThread().getId();
    }
}
