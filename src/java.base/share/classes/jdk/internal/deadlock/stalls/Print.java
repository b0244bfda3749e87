/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.stalls;

import java.lang.ref.PhantomReference;
import java.util.ArrayList;
import java.util.List;
import jdk.internal.deadlock.report.Frames;

/** The state of a thread's frames, for comparing with a later sample. It keeps no object reachable. */
final class Print {
    private final List<StackTraceElement> stack;
    private final int[] bcis;
    private final int[] values;
    private final List<List<PhantomReference<Object>>> locals = new ArrayList<>();
    private final PhantomReference<Object> blocker;
    private final int fieldsHash;

    Print(Sample sample) {
        stack = sample.stack;
        bcis = new int[stack.size()];
        values = new int[stack.size()];
        for (int i = 0; i < bcis.length; i++) {
            bcis[i] = sample.raw.bci(i);
            values[i] = sample.raw.values(i);
            List<PhantomReference<Object>> objects = new ArrayList<>();
            for (Object object : sample.raw.locals(i)) {
                objects.add(new PhantomReference<>(object, null));
            }
            locals.add(objects);
        }
        blocker = new PhantomReference<>(sample.raw.blocker(), null);
        fieldsHash = sample.raw.fieldsHash();
    }

    /**
     * Returns the outermost frame of the later sample that has run since, or -1 if all are as they were. A frame's
     * locals do not change while it calls, so the frames beneath that one are the same calls as before.
     */
    int outermostChange(Sample later) {
        for (int was = stack.size() - 1, now = later.stack.size() - 1; now >= 0; was--, now--) {
            if (was < 0 || !Frames.isSameMethod(stack.get(was), later.stack.get(now))) {
                return Math.min(now + 1, later.stack.size() - 1);
            } else if (bcis[was] != later.raw.bci(now) || values[was] != later.raw.values(now)
                    || !hasSameLocals(was, later.raw.locals(now))) {
                return now;
            }
        }
        return stack.size() == later.stack.size() ? -1 : 0;
    }

    private boolean hasSameLocals(int frame, Object[] objects) {
        boolean same = locals.get(frame).size() == objects.length;
        for (int i = 0; same && i < objects.length; i++) {
            same = locals.get(frame).get(i).refersTo(objects[i]);
        }
        return same;
    }

    boolean hasSameFields(Sample later) {
        return fieldsHash == later.raw.fieldsHash();
    }

    boolean hasSameBlocker(Sample later) {
        return blocker.refersTo(later.raw.blocker());
    }
}
