/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.dump;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import jdk.jdeadlock.util.IntList;

/**
 * A thread as a heap dump has it. That includes virtual threads that are not mounted.
 *
 * @param object its {@code Thread}
 * @param frames its stack, innermost frame first and with the hidden ones
 * @param roots the objects in its frames, each as a pair of the frame's index and the object's number
 */
public record DumpedThread(Instance object, List<Frame> frames, IntList roots) {
    /** The line is negative if there is none, and the file may be null. */
    public record Frame(HeapClass type, String method, String file, int line) {
        private static final int NATIVE = -3;

        public boolean isNative() {
            return line == NATIVE;
        }

        /** Returns whether it is of a method of the JDK's. */
        public boolean is(String className, String methodName) {
            return method.equals(methodName) && type.name().equals(className) && type.isBoot();
        }
    }

    /** Returns the objects in the frames from the first index up to the second, each once. */
    public Set<Instance> rootsIn(int from, int to) {
        Set<Instance> objects = new LinkedHashSet<>();
        for (int i = 0; i < roots.size(); i += 2) {
            if (roots.get(i) >= from && roots.get(i) < to) {
                objects.add(object.heap().at(roots.get(i + 1)));
            }
        }
        return objects;
    }

    public Set<Instance> allRoots() {
        return rootsIn(Integer.MIN_VALUE, Integer.MAX_VALUE);
    }
}
