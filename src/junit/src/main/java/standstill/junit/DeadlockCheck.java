/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package standstill.junit;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Registers the {@link DeadlockExtension} and chooses its mode for a class or a test. The innermost annotation
 * applies; without one, the configuration parameter {@code standstill.junit.mode} does.
 */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
@ExtendWith(DeadlockExtension.class)
public @interface DeadlockCheck {
    /** How tests are run and checked. */
    enum Mode {
        /**
         * Test code runs on a thread of its own, which is left behind if it hangs. It does not see the thread-local
         * values of other extensions, such as Spring's transaction or Mockito's static mocks.
         */
        SEPARATE_THREAD,
        /** Test code runs on JUnit's thread. A hang that cannot be left is printed, and ends the JVM. */
        SAME_THREAD,
        /** Nothing is checked, and the threads that the test leaves fail no other test. */
        OFF,
        /** The mode that would apply without this annotation, or {@link #SAME_THREAD} if that is {@link #OFF}. */
        DEFAULT
    }

    /** {@return the mode} */
    Mode value() default Mode.DEFAULT;
}
