/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary Checks go on under a JDWP agent, and while a debugger has suspended the waker and read the waiters' frames
 * @modules jdk.jdi jdk.jdwp.agent
 * @library /test/lib /lib
 * @build jdk.test.whitebox.WhiteBox jdk.test.lib.Asserts standstill.* scenes.*
 * @run main/othervm/timeout=300 DebuggerTest
 */

import static jdk.test.lib.Asserts.assertEquals;
import static jdk.test.lib.Asserts.assertGT;
import static scenes.Threads.pause;
import static scenes.Threads.start;
import static scenes.Threads.waiting;

import com.sun.jdi.Bootstrap;
import com.sun.jdi.ThreadReference;
import com.sun.jdi.VirtualMachine;
import com.sun.jdi.connect.AttachingConnector;
import com.sun.jdi.connect.Connector;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import scenes.Threads;
import standstill.Call;
import standstill.Jvm;
import standstill.Report;

public class DebuggerTest {
    public static void main(String[] args) throws Exception {
        try (Jvm jvm = Jvm.detecting(Call.of(DebuggerTest.class, "application",
                "-agentlib:jdwp=transport=dt_socket,server=y,suspend=n,address=127.0.0.1:0"))) {
            jvm.awaitOutput("ready");
            VirtualMachine debuggee = attach(jvm.output().replaceAll("(?s).*at address: (\\d+).*", "$1"));
            List<ThreadReference> threads = debuggee.allThreads().stream()
                    .filter(thread -> Set.of("main", "waiter", "lost").contains(thread.name())).toList();
            assertEquals(threads.size(), 3);
            for (ThreadReference thread : threads) {
                thread.suspend();
                assertGT(thread.frames().size(), 0);
            }
            jvm.awaitChecks(3);
            threads.forEach(ThreadReference::resume);
            jvm.await("the report", () -> !jvm.reports("lost").isEmpty());
            debuggee.dispose();

            jvm.proceed();
            jvm.expectExit(0);
            assertEquals(jvm.reports().stream().map(Report::thread).distinct().toList(), List.of("lost"));
        }
    }

    private static VirtualMachine attach(String port) throws Exception {
        AttachingConnector connector = Bootstrap.virtualMachineManager().attachingConnectors().stream()
                .filter(candidate -> candidate.name().endsWith("SocketAttach")).findFirst().orElseThrow();
        Map<String, Connector.Argument> arguments = connector.defaultArguments();
        arguments.get("hostname").setValue("127.0.0.1");
        arguments.get("port").setValue(port);
        return connector.attach(arguments);
    }

    static void application() throws Exception {
        CountDownLatch latch = new CountDownLatch(1);
        Thread waiter = waiting(start("waiter", latch::await));
        waiting(start("lost", Threads::hang));
        System.out.println("ready");
        pause();
        latch.countDown();
        waiter.join();
        System.exit(0);
    }
}
