/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package standstill.junit;

import java.util.List;
import java.util.Optional;

/** The facts of a {@code jdk.deadlock.StuckThread}, in a type that every JDK can load. */
record Stuck(long id, String name, boolean dead, boolean interruptible, boolean parked, String diagnosis,
        List<Long> references, List<StackTraceElement> stack, Optional<StackTraceElement> applicationFrame,
        String report) {

    /** Identifies a wait from one check to the next, whatever becomes of its verdict. */
    record Key(long id, List<StackTraceElement> place) {
    }

    /** Leaves out the JDK's locking code, in which one wait may park at several places. */
    Key key() {
        return new Key(id,
                stack.stream().filter(f -> !f.getClassName().startsWith("java.util.concurrent.locks.")).toList());
    }

    /** A wait for a monitor or a class cannot be left. Nearly every other can. */
    boolean mayLeave() {
        return interruptible || parked;
    }

    String sentence() {
        return '"' + name + "\" " + diagnosis;
    }
}
