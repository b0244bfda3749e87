/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package standstill;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Runs the independent cases of one test, so that a failure of one does not hide the others. */
public final class Cases {
    private Cases() {
    }

    /** Calls each static method whose name starts with {@code test}. */
    public static void of(Class<?> owner) throws IllegalAccessException {
        List<Method> cases = Stream.of(owner.getDeclaredMethods()).filter(method -> method.getName().startsWith("test"))
                .sorted(Comparator.comparing(Method::getName)).toList();
        List<String> failed = new ArrayList<>();
        for (Method method : cases) {
            try {
                method.setAccessible(true);
                method.invoke(null);
            } catch (InvocationTargetException e) {
                failed.add(method.getName());
                e.getCause().printStackTrace();
            }
        }
        if (cases.isEmpty() || !failed.isEmpty()) {
            throw new AssertionError(failed.size() + " of " + cases.size() + " cases failed: " + failed);
        }
    }
}
