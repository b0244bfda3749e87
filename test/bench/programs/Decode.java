/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package programs;

import java.lang.invoke.LambdaMetafactory;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.nio.file.Path;

/** Replays the trace args[0] once, and only counts its events. It is compiled on a JDK that has no jdeadlock. */
public final class Decode {
    private static long events;

    private Decode() {
    }

    public static void main(String[] args) throws Throwable {
        Object trace = Class.forName("jdk.jdeadlock.trace.formats.TraceFiles").getMethod("open", Path.class)
                .invoke(null, Path.of(args[0]));
        Class<?> sinkType = Class.forName("jdk.jdeadlock.trace.EventSink");
        Method accept = sinkType.getMethods()[0];
        MethodType type = MethodType.methodType(void.class, accept.getParameterTypes());
        MethodHandles.Lookup lookup = MethodHandles.lookup();
        Object sink = LambdaMetafactory.metafactory(lookup, accept.getName(), MethodType.methodType(sinkType), type,
                lookup.findStatic(Decode.class, "count", type.changeParameterType(0, Object.class)), type)
                .getTarget().invoke();
        Class.forName("jdk.jdeadlock.trace.Trace").getMethod("replay", sinkType).invoke(trace, sink);
        System.out.println(events + " events");
    }

    static void count(Object op, int unit, long operand, int count, int site) {
        events++;
    }
}
