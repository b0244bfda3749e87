/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package sample;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import standstill.junit.DeadlockCheck;
import standstill.junit.DeadlockExtension;

@ExtendWith(DeadlockExtension.class)
class LeakTest {
    private final CountDownLatch field = new CountDownLatch(1);

    @Test
    void a_leaks() throws Exception {
        Bugs.awaitBlocked(Bugs.leak("leaked"));
    }

    @Test
    void b_joinsItsThread() throws Exception {
        Thread thread = Bugs.start("released", field::await);
        field.countDown();
        thread.join();
    }

    @Test
    void c_returnsBeforeItsThreadBlocks() {
        Bugs.start("slow-starter", () -> {
            Thread.sleep(100);
            Bugs.awaitLostLatch();
        });
    }

    @Test
    void d_leaksOnAField() {
        Bugs.start("on-field", () -> field.await());
    }

    @Test
    void e_forgetsAnExecutor() throws Exception {
        ExecutorService pool = Executors.newFixedThreadPool(1, task -> new Thread(task, "forgotten"));
        pool.submit(() -> 1).get();
    }

    @Test
    void f_leaksMany() {
        for (int i = 0; i < 50; i++) {
            Bugs.leak("many");
        }
    }

    @Test
    void g_failsAndLeaks() {
        Bugs.leak("after-failure");
        fail("its own failure");
    }

    @Test
    @DeadlockCheck(DeadlockCheck.Mode.OFF)
    void h_leaksUnchecked() {
        Bugs.leak("unchecked");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true, false})
    void i_parameterized(boolean leaks) {
        if (leaks) {
            Bugs.leak("of-parameter");
        }
    }

    @TestFactory
    Stream<DynamicTest> j_dynamic() {
        return Stream.of(dynamicTest("leaks", () -> Bugs.leak("of-dynamic")),
                dynamicTest("hangs", Bugs::awaitLostLatch), dynamicTest("passes", field::countDown));
    }

    @Nested
    class Inner {
        @Test
        void leaksOnAnOuterField() {
            Bugs.start("on-outer-field", () -> field.await());
        }
    }
}
