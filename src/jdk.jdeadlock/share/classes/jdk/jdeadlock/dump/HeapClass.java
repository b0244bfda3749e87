/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.dump;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.stream.IntStream;

/** A class of the dumped JVM. */
public final class HeapClass {
    private static final int DEEPEST = 1000;

    /** A static's place is its position in the file. That of another field is its offset among the class's own. */
    record Member(long nameId, int type, long place) {
    }

    final long position;
    final long id;
    final List<Member> statics = new ArrayList<>();
    final List<Member> fields = new ArrayList<>();
    private final Hprof hprof;
    private final long end;
    private int ownSize;

    // Known once it is linked.
    int size;
    int[] objectOffsets;
    private String name;
    private HeapClass parent;
    private Map<String, Member> members;
    private boolean isReference;
    private boolean isThread;

    HeapClass(Hprof hprof, long position) {
        this.hprof = hprof;
        this.position = position;
        id = hprof.id(position + 1);
        MappedFile file = hprof.file;
        long at = headerSlot(6) + Integer.BYTES;
        int constants = file.u2(at);
        for (at += Character.BYTES; constants > 0; constants--) {
            at += Character.BYTES + 1 + hprof.sizeOf(file.u1(at + Character.BYTES), at);
        }
        int count = file.u2(at);
        for (at += Character.BYTES; count > 0; count--) {
            int type = file.u1(at + hprof.idSize);
            statics.add(new Member(hprof.id(at), type, at + hprof.idSize + 1));
            at += hprof.idSize + 1 + hprof.sizeOf(type, at);
        }
        count = file.u2(at);
        for (at += Character.BYTES; count > 0; count--) {
            int type = file.u1(at + hprof.idSize);
            fields.add(new Member(hprof.id(at), type, ownSize));
            ownSize += hprof.sizeOf(type, at);
            at += hprof.idSize + 1;
        }
        end = at;
    }

    long end() {
        return end;
    }

    /** The record names the superclass, the loader, the signers and the protection domain, in this order. */
    long headerSlot(int index) {
        return hprof.body(position) + (long) index * hprof.idSize;
    }

    void setName(String internalName) {
        name = internalName.replace('/', '.').replace("+0x", "/0x");
    }

    /** An instance has the fields of its class first, and then those of each superclass. */
    void link(LongFunction<HeapClass> classes, int depth) {
        if (objectOffsets != null) {
            return;
        }
        long parentId = hprof.id(headerSlot(0));
        parent = parentId == 0 ? null : classes.apply(parentId);
        if (depth > DEEPEST || (parent == null && parentId != 0)) {
            throw new DamagedDumpException("a class has no proper superclass", position);
        }
        IntStream offsets = fields.stream().filter(field -> field.type == Hprof.OBJECT)
                .mapToInt(field -> (int) field.place);
        if (parent != null) {
            parent.link(classes, depth + 1);
            offsets = IntStream.concat(offsets, IntStream.of(parent.objectOffsets).map(offset -> ownSize + offset));
        }
        size = ownSize + (parent == null ? 0 : parent.size);
        objectOffsets = offsets.toArray();
        isReference = isA("java.lang.ref.Reference");
        isThread = isA("java.lang.Thread");
    }

    /** Returns what {@code Class.getName} does. */
    public String name() {
        return name;
    }

    /** Returns whether the boot loader has defined it. */
    public boolean isBoot() {
        return hprof.id(headerSlot(1)) == 0;
    }

    /** Returns whether it is the JDK's class of this name, or extends that. */
    public boolean isA(String jdkName) {
        return ancestor(jdkName) != null;
    }

    boolean isReference() {
        return isReference;
    }

    boolean isThread() {
        return isThread;
    }

    HeapClass parent() {
        return parent;
    }

    HeapClass ancestor(String jdkName) {
        HeapClass type = this;
        while (type != null && !(type.name.equals(jdkName) && type.isBoot())) {
            type = type.parent;
        }
        return type;
    }

    /** Returns the field or the static that this very class declares, or null. */
    Member member(String memberName, boolean isStatic, LongFunction<String> symbols) {
        if (members == null) {
            members = new HashMap<>();
            statics.forEach(member -> members.put("static " + symbols.apply(member.nameId), member));
            fields.forEach(member -> members.put(symbols.apply(member.nameId), member));
        }
        return members.get(isStatic ? "static " + memberName : memberName);
    }
}
