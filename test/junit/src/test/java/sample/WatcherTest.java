/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package sample;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.extension.TestWatcher;
import standstill.junit.DeadlockCheck;

/** Other extensions that use the test instance after the test has been judged. */
@DeadlockCheck
class WatcherTest {
    private static final CountDownLatch NEVER_PROVEN = new CountDownLatch(1);
    private static final List<ExtensionContext> KEPT = new ArrayList<>();
    private static final List<String> WATCHED = new ArrayList<>();

    @RegisterExtension
    static final BeforeEachCallback KEEPER = context -> {
        if (context.getDisplayName().contains("Kept")) {
            KEPT.add(context);
        }
    };

    private final CountDownLatch field = new CountDownLatch(1);

    static class Releaser implements TestWatcher {
        @Override
        public void testSuccessful(ExtensionContext context) {
            ((WatcherTest) context.getRequiredTestInstance()).field.countDown();
            WATCHED.add(context.getRequiredTestMethod().getName());
        }
    }

    @AfterAll
    static void everyInstanceWasThere() {
        NEVER_PROVEN.countDown();
        assertEquals(List.of("a_isWatched", "b_isReleasedByItsWatcher"), WATCHED);
        assertEquals(WatcherTest.class, KEPT.get(0).getRequiredTestInstance().getClass());
    }

    @Test
    @ExtendWith(Releaser.class)
    void a_isWatched() throws Exception {
        Bugs.awaitBlocked(Bugs.start("on-static", NEVER_PROVEN::await));
    }

    @Test
    @ExtendWith(Releaser.class)
    void b_isReleasedByItsWatcher() throws Exception {
        Bugs.awaitBlocked(Bugs.start("released", field::await));
    }

    @Test
    void c_hasItsContextKept() throws Exception {
        Bugs.awaitBlocked(Bugs.start("on-static", NEVER_PROVEN::await));
    }

    @RepeatedTest(1)
    void d_leaksUnderJUnitsOwnWatcher() {
        Bugs.start("on-field", field::await);
    }
}
