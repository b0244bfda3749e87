/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.inspect;

import java.util.List;
import jdk.internal.deadlock.rules.Subject;
import jdk.jdeadlock.dump.Instance;
import jdk.jdeadlock.dump.Slot;

/** Tells of a dump's objects as reports do. An address stands in for the identity hash. */
final class Subjects {
    private Subjects() {
    }

    static Subject of(Instance object) {
        Slot state = Field.PHASER.isIn(object) ? Field.PHASER_STATE.find(Field.PHASER.orNull(object))
                : Field.SYNC_STATE.find(object);
        return of(object.className(), object.mirrored() == null ? null : object.mirrored().name(), object.id(),
                state == null ? null : state.number());
    }

    static Subject of(String className, String mirrored, long address, Long state) {
        return new Subject(className, typeName(className), mirrored, (int) address, state);
    }

    private static String typeName(String className) {
        int dimensions = className.lastIndexOf('[') + 1;
        String element = className.substring(dimensions);
        if (dimensions == 0 || element.isEmpty()) {
            return className;
        }
        int primitive = element.length() == 1 ? "ZCFDBSIJ".indexOf(element) : -1;
        return (primitive < 0 ? element.substring(1).replace(";", "")
                : List.of("boolean", "char", "float", "double", "byte", "short", "int", "long").get(primitive))
                + "[]".repeat(dimensions);
    }
}
