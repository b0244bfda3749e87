/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

/*
 * @test
 * @summary A proof falls when a thread that it rests on has moved since the check, or may have
 * @modules java.base/jdk.internal.deadlock:open java.base/jdk.internal.deadlock.report
 * @run main MovedThreadsTest
 */

import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.StringJoiner;
import jdk.internal.deadlock.report.Finding;

/** These races are too narrow to stage in a real VM, so the test makes up what the VM would deliver. */
public class MovedThreadsTest {
    public static void main(String[] args) throws Exception {
        Object moved = entry("RUNNING", 0);
        int capped = constant("CAPPED");
        int total = constant("TOTAL");
        int byTotal = total | constant("BY_TOTAL");

        Expect.equal("- - - NoReference", outcome(moved, entry("DEAD", 0, 0), entry("DEAD", 0, 1), entry("DEAD", 0)));

        Expect.equal("NoReference NoOtherRule NoOtherRule",
                outcome(entry("DEAD", 0), entry("DEAD", capped, 0), entry("DEAD", 0, 1)));
        Expect.equal("NoReference - - -",
                outcome(entry("DEAD", 0), entry("DEAD", capped, 0), entry("DEAD", 0, 1), moved));

        Expect.equal("NoReference/total NoOtherRule/total DeadReference/total",
                outcome(entry("DEAD", total), entry("STRANDED", byTotal), entry("STRANDED", byTotal, 0)));
        Expect.equal("NoReference - -", outcome(entry("DEAD", total), entry("STRANDED", byTotal), moved));

        // A suspect was there when the VM made the proof, so it takes nothing away.
        Expect.equal("NonDeadReference NoOtherRule", outcome(entry("SUSPECT", 0), entry("DEAD", capped)));
    }

    /** Returns the rule of each finding, and a dash for each wait without one. */
    private static String outcome(Object... entries) throws Exception {
        Object waits = Array.newInstance(type("Wait"), entries.length);
        System.arraycopy(entries, 0, waits, 0, entries.length);
        Object analysis = create("Analysis", waits, 0, 0, 1L);
        StringJoiner outcome = new StringJoiner(" ");
        for (int i = 0; i < entries.length; i++) {
            if (call(analysis, "verdict", i) == null) {
                outcome.add("-");
            } else {
                Finding finding = (Finding) call(analysis, "finding", i);
                outcome.add(finding.rule().label() + (finding.check().total() ? "/total" : ""));
            }
        }
        return outcome.toString();
    }

    private static Object entry(String verdict, int flags, int... references) throws Exception {
        boolean moved = verdict.equals("RUNNING");
        return create("Wait", moved ? null : new Thread(), new Object(), null, 1L, constant(verdict), constant("WAIT"),
                flags, 0, 0L, 0L, 0, references,
                moved ? null : new StackTraceElement[0], moved ? null : new Object[0], null, 0L, null, null);
    }

    private static Class<?> type(String name) throws Exception {
        return Class.forName("jdk.internal.deadlock." + name);
    }

    private static Object create(String type, Object... arguments) throws Exception {
        Constructor<?> constructor = type(type).getDeclaredConstructors()[0];
        constructor.setAccessible(true);
        return constructor.newInstance(arguments);
    }

    private static Object call(Object analysis, String name, int index) throws Exception {
        Method method = type("Analysis").getDeclaredMethod(name, int.class);
        method.setAccessible(true);
        return method.invoke(analysis, index);
    }

    private static int constant(String name) throws Exception {
        Field field = type("Wait").getDeclaredField(name);
        field.setAccessible(true);
        return field.getInt(null);
    }
}
