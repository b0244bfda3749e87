/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.confirm;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * A place in the code as steering.cpp knows it: the innermost frame, and its callers outside the JDK. A frame is the
 * hash of its method's name and its line, since the names of generated classes change from run to run.
 */
record Place(int top, List<Integer> callers) {
    static final int MOST_CALLERS = 8;

    /** Returns null for a stack without frames. */
    static Place of(List<StackTraceElement> stack) {
        return stack.isEmpty() ? null : new Place(hashOf(stack.get(0)), stack.stream().skip(1)
                .filter(frame -> Stream.of("java.", "jdk.", "sun.").noneMatch(frame.getClassName()::startsWith))
                .limit(MOST_CALLERS).map(Place::hashOf).toList());
    }

    private static int hashOf(StackTraceElement frame) {
        int hash = 0;
        for (byte unit : frame.getMethodName().getBytes(StandardCharsets.UTF_8)) {
            hash = 31 * hash + Byte.toUnsignedInt(unit);
        }
        return 31 * hash + frame.getLineNumber();
    }

    /** Returns whether a thread at the other place is also at this one, which may know fewer callers. */
    boolean covers(Place other) {
        return other != null && top == other.top && callers.equals(other.nearest(callers.size()).callers);
    }

    Place nearest(int count) {
        return new Place(top, callers.subList(0, Math.min(count, callers.size())));
    }

    /** Returns its part of a gate in {@code -XX:DeadlockSteering}. */
    String text() {
        return String.format(Locale.ROOT, "%x:%d:%x", top, callers.size(),
                callers.stream().reduce(0, (sum, next) -> 31 * sum + next));
    }
}
