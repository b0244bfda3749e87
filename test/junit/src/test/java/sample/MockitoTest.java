/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package sample;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.mockito.Mockito.mockStatic;
import static org.mockito.Mockito.verify;

import java.lang.management.ManagementFactory;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.mockito.Mock;
import org.mockito.MockedStatic;
import org.mockito.junit.jupiter.MockitoExtension;

/** Mockito keeps static mocks, and what a test has left unfinished, for each thread. */
@ExtendWith(MockitoExtension.class)
class MockitoTest {
    private static MockedStatic<ManagementFactory> management;

    @Mock
    private Runnable task;

    @Mock
    private Executor executor;

    @Mock
    private MockedStatic<Prices> prices;

    static class Prices {
        static int ofTea() {
            return 1;
        }
    }

    /** The extension looks at threads from JUnit's thread, where this mock applies. */
    @BeforeAll
    static void mockManagement() {
        management = mockStatic(ManagementFactory.class);
    }

    @AfterAll
    static void managementWasNotUsed() {
        try {
            management.verifyNoInteractions();
        } finally {
            management.close();
        }
    }

    @Test
    void a_mocksAStatic() {
        prices.when(Prices::ofTea).thenReturn(2);
        assertEquals(2, Prices.ofTea());
    }

    @Test
    void b_leavesAVerifyUnfinished() {
        verify(task);
    }

    /** Mockito keeps the arguments of each call, so the latch stays reachable. */
    @Test
    @Timeout(6)
    void c_waitsForWhatAMockHasRecorded() throws InterruptedException {
        CountDownLatch done = new CountDownLatch(1);
        executor.execute(done::countDown);
        done.await();
    }
}
