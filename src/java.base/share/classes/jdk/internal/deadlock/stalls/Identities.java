/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.stalls;

import java.util.List;

/** Lists of the application's objects. Their {@code equals} is application code, and a hash code would change them. */
final class Identities {
    private Identities() {
    }

    static int indexOf(List<?> objects, Object object) {
        for (int i = 0; i < objects.size(); i++) {
            if (objects.get(i) == object) {
                return i;
            }
        }
        return -1;
    }

    static boolean contains(List<?> objects, Object object) {
        return indexOf(objects, object) >= 0;
    }
}
