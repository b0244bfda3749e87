/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.dump;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import jdk.jdeadlock.util.LongList;

/** An object of the dumped JVM, which may be an array or a class. */
public record Instance(Heap heap, int number) {
    private static final int LONGEST_TEXT = 1 << 16;

    private long position() {
        return heap.positionOf(number);
    }

    private int tag() {
        return heap.hprof.file.u1(position());
    }

    /** Returns its address at the time of the dump. */
    public long id() {
        return heap.hprof.id(position() + 1);
    }

    /** Returns null for an array or a class. */
    public HeapClass type() {
        return tag() == Hprof.INSTANCE ? heap.classAt(heap.hprof.body(position())) : null;
    }

    /** Returns the class that it stands for, or null. */
    public HeapClass mirrored() {
        return tag() == Hprof.CLASS ? heap.classAt(position() + 1) : null;
    }

    public String className() {
        return switch (tag()) {
            case Hprof.INSTANCE -> type().name();
            case Hprof.CLASS -> "java.lang.Class";
            case Hprof.OBJECT_ARRAY -> heap.classAt(heap.hprof.body(position()) + Integer.BYTES).name();
            default -> heap.hprof.primitiveArrayName(position());
        };
    }

    /** Returns whether it is an instance of the JDK's class of this name. */
    public boolean isA(String jdkName) {
        HeapClass type = type();
        return type != null && type.isA(jdkName);
    }

    /** Returns the field that a class of the JDK declares, or null. The fields of a class are its statics. */
    public Slot slot(String holderName, String name) {
        HeapClass type = type();
        HeapClass holder = type != null ? type.ancestor(holderName) : mirrored();
        HeapClass.Member member = holder == null || !holder.name().equals(holderName) ? null
                : holder.member(name, type == null, heap::symbol);
        if (member == null) {
            return null;
        }
        long start = type == null ? 0 : heap.hprof.data(position()) + type.size - holder.size;
        return new Slot(heap, start + member.place(), member.type());
    }

    /** Returns the elements of an array of objects that are not null. */
    public List<Instance> elements() {
        List<Instance> elements = new ArrayList<>();
        if (tag() == Hprof.OBJECT_ARRAY) {
            heap.edges(number, (target, slot) -> elements.add(heap.at(target)));
        }
        return elements;
    }

    /** Returns the start of a string whose characters are in this array. Wide ones are taken to be little-endian. */
    public String characters(boolean isWide) {
        if (tag() != Hprof.PRIMITIVE_ARRAY) {
            return "";
        }
        Hprof hprof = heap.hprof;
        long start = hprof.primitiveData(position());
        byte[] bytes = hprof.file.bytes(start, (int) Math.min(hprof.end(tag(), position()) - start, LONGEST_TEXT));
        return new String(bytes, hprof.elementType(position()) == Hprof.CHAR ? StandardCharsets.UTF_16BE
                : isWide ? StandardCharsets.UTF_16LE : StandardCharsets.ISO_8859_1);
    }

    /** Names the field or the element that refers to the target, as a step of a path. */
    public String stepTo(Instance target) {
        LongList slots = new LongList();
        heap.edges(number, (other, slot) -> {
            if (other == target.number && slots.size() == 0) {
                slots.add(slot);
            }
        });
        long offset = slots.get(0) - heap.hprof.data(position());
        if (tag() == Hprof.OBJECT_ARRAY) {
            return "[" + offset / heap.hprof.idSize + ']';
        } else if (tag() == Hprof.CLASS) {
            return "static " + mirrored().name() + nameAt(mirrored().statics, slots.get(0));
        }
        HeapClass holder = type();
        while (holder.parent() != null && offset >= type().size - holder.parent().size) {
            holder = holder.parent();
        }
        return nameAt(holder.fields, offset - (type().size - holder.size));
    }

    private String nameAt(List<HeapClass.Member> members, long place) {
        return '.' + members.stream().filter(member -> member.place() == place)
                .map(member -> heap.symbol(member.nameId())).findFirst().orElse("<internal>");
    }
}
