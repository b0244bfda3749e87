/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package standstill;

import java.lang.reflect.Method;
import java.util.stream.Stream;

/** A main class that calls a static method, so that one test can hold several programs. */
public final class Call {
    private Call() {
    }

    /** Returns the arguments for a JVM that calls this method, which takes nothing. */
    public static String[] of(Class<?> owner, String method, String... options) {
        return Stream.concat(Stream.of(options), Stream.of(Call.class.getName(), owner.getName(), method))
                .toArray(String[]::new);
    }

    public static void main(String[] args) throws ReflectiveOperationException {
        Method method = Class.forName(args[0]).getDeclaredMethod(args[1]);
        method.setAccessible(true);
        method.invoke(null);
    }
}
