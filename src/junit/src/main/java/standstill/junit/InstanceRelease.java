/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package standstill.junit;

import java.lang.reflect.Field;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * Makes JUnit let go of a test instance before it reports the result, instead of just after.
 *
 * <p>Until then a thread that waits for one of the instance's fields cannot be proven stuck. JUnit has no API for
 * this, so a private field is cleared. Where that is not possible, the thread is found when the class ends.
 */
final class InstanceRelease {
    private InstanceRelease() {
    }

    /** Returns whether the context had an instance, and now has none. */
    static boolean drop(ExtensionContext context) {
        try {
            Field field = context.getClass().getDeclaredField("testInstances");
            if (!field.trySetAccessible() || field.get(context) == null) {
                return false;
            }
            field.set(context, null);
            return true;
        } catch (ReflectiveOperationException | SecurityException e) {
            return false;
        }
    }
}
