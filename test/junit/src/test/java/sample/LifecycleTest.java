/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package sample;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.TestInstance;
import standstill.junit.DeadlockCheck;

@DeadlockCheck
class LifecycleTest {
    private final CountDownLatch field = new CountDownLatch(1);

    @BeforeEach
    void setUp(TestInfo test) throws Exception {
        misbehave(test, "BeforeEach");
    }

    @AfterEach
    void tearDown(TestInfo test) throws Exception {
        misbehave(test, "AfterEach");
        field.countDown();
    }

    private static void misbehave(TestInfo test, String phase) throws Exception {
        if (test.getDisplayName().contains("hangsIn" + phase)) {
            Bugs.awaitLostLatch();
        } else if (test.getDisplayName().contains("leaksIn" + phase)) {
            Bugs.leak("of-" + phase);
        }
    }

    private void use() {
        assertEquals(1, field.getCount());
    }

    @Test
    void a_hangsInBeforeEach() {
        use();
    }

    @Test
    void b_hangsInAfterEach() {
        use();
    }

    @Test
    void c_leaksInBeforeEach() {
        use();
    }

    @Test
    void d_leaksInAfterEach() {
        use();
    }

    @Test
    void e_isReleasedInAfterEach() throws Exception {
        Bugs.awaitBlocked(Bugs.start("released", field::await));
    }

    @Nested
    class LeakyConstructor {
        LeakyConstructor() {
            Bugs.leak("of-constructor");
        }

        @Test
        @Disabled("JUnit constructs an instance all the same")
        void a_isDisabled() {
            use();
        }

        @Test
        void b_isConstructed() {
            use();
        }
    }

    @Nested
    class HangingConstructor {
        HangingConstructor() throws Exception {
            Bugs.awaitLostLatch();
        }

        @Test
        void isNeverConstructed() {
            use();
        }
    }

    @Nested
    @TestInstance(TestInstance.Lifecycle.PER_CLASS)
    class LeakyBeforeAll {
        private final CountDownLatch shared = new CountDownLatch(1);

        @BeforeAll
        void leak() throws Exception {
            Bugs.awaitBlocked(Bugs.start("of-BeforeAll", shared::await));
        }

        @Test
        void isNotToBlame() {
            assertEquals(1, shared.getCount());
        }
    }

    @Nested
    @DeadlockCheck(DeadlockCheck.Mode.SEPARATE_THREAD)
    class HangingAfterAll {
        @AfterAll
        static void hang() {
            Bugs.lockInBothOrders("of-AfterAll");
        }

        @Test
        void passes() {
            use();
        }
    }
}
