/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary A JNI critical section lets a running check finish, and only puts off the next
 * @library /test/lib /lib
 * @build jdk.test.whitebox.WhiteBox jdk.test.lib.Asserts standstill.* scenes.* CriticalSectionTest
 * @run driver/timeout=300 standstill.Launch -XX:+WhiteBoxAPI -Xms128m -Xmn64m
 *      -Xlog:gc+jni=debug:file=locker.log CriticalSectionTest
 */

import static jdk.test.lib.Asserts.assertEquals;
import static jdk.test.lib.Asserts.assertTrue;
import static scenes.Threads.start;

import java.nio.file.Path;
import java.util.List;
import scenes.Cycle;
import scenes.HiddenWakers;
import scenes.NativeHandles;
import scenes.Play;
import scenes.Threads;
import standstill.Await;
import standstill.Evidence;

public class CriticalSectionTest {
    public static void main(String[] args) {
        Play.run(() -> {
            try (Cycle cycle = new Cycle()) {
                cycle.run(Cycle.STARTED, CriticalSectionTest::enterCritical);
                Play.stage("behindTheSection", s -> {
                    s.dead("lost", Threads::hang);
                    s.later(HiddenWakers.waiter(s)::countDown);
                });
            }
            Await.until("the detector's pause to be refused", () -> Evidence.lines(Path.of("locker.log")).stream()
                    .anyMatch(line -> line.contains("Setting _needs_gc")));
            assertEquals(Evidence.own().reports("behindTheSection/lost"), List.of());
            assertTrue(NativeHandles.isInCritical());

            NativeHandles.leaveCritical();
            Evidence.own().awaitLogged("GCLocker Initiated GC", 1);
            Play.finish();
        });
    }

    private static void enterCritical() {
        start("critical", () -> NativeHandles.enterCritical(new byte[16]));
        Await.until("the critical section", NativeHandles::isInCritical);
    }
}
