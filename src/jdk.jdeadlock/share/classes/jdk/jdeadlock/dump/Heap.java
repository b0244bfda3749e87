/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.dump;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import jdk.jdeadlock.util.IntList;
import jdk.jdeadlock.util.LongIntMap;
import jdk.jdeadlock.util.LongList;

/** The objects of a heap dump, numbered from 0. Only an index is in memory; all else is read from the mapped file. */
public final class Heap {
    private static final int LONGEST_SYMBOL = 0xffff;

    /** Is told of each reference in an object. */
    @FunctionalInterface
    public interface Edges {
        /** The slot is the position of the field or the element. */
        void edge(int target, long slot);
    }

    final Hprof hprof;
    final ObjectIndex index = new ObjectIndex();
    final List<DumpedThread> threads = new ArrayList<>();
    final List<Instance> threadObjects = new ArrayList<>();
    final IntList globalRoots = new IntList();
    final IntList references = new IntList();

    private final List<HeapClass> classes = new ArrayList<>();
    private final LongIntMap classNumbers = new LongIntMap();
    private final Map<String, List<HeapClass>> classesByName = new HashMap<>();
    private final LongIntMap symbolNumbers = new LongIntMap();
    private final LongList symbolRecords = new LongList();

    Heap(Hprof hprof) {
        this.hprof = hprof;
    }

    /** Returns when the dump was taken, in milliseconds since 1970. */
    public long time() {
        return hprof.time();
    }

    public int size() {
        return index.size();
    }

    public List<DumpedThread> threads() {
        return threads;
    }

    /** Returns the instances of {@code Thread}, whether or not they are alive. */
    public List<Instance> threadObjects() {
        return threadObjects;
    }

    /** Returns the roots that belong to no thread, other than the classes. */
    public IntList globalRoots() {
        return globalRoots;
    }

    /** Returns the instances of {@code Reference}. */
    public IntList references() {
        return references;
    }

    public List<HeapClass> classes() {
        return classes;
    }

    /** Returns the classes of this name, whichever loaders have defined them. */
    public List<HeapClass> classesNamed(String name) {
        return classesByName.getOrDefault(name, List.of());
    }

    /** Returns the {@code Class} of one of the JDK's classes; null if that is not loaded. */
    public Instance jdkClass(String name) {
        return classesNamed(name).stream().filter(HeapClass::isBoot).findFirst().map(this::mirrorOf).orElse(null);
    }

    public Instance mirrorOf(HeapClass type) {
        return withId(type.id);
    }

    /** Returns null for the boot loader. */
    public Instance loaderOf(HeapClass type) {
        return withId(hprof.id(type.headerSlot(1)));
    }

    /** May return null. */
    public Instance protectionDomainOf(HeapClass type) {
        return withId(hprof.id(type.headerSlot(3)));
    }

    public Instance at(int number) {
        return new Instance(this, number);
    }

    /** Returns null if no object has this address. */
    public Instance withId(long id) {
        int number = index.numberOf(id);
        return number == ObjectIndex.ABSENT ? null : at(number);
    }

    /** Visits the references in an object, of whatever strength. That to its class is not among them. */
    public void edges(int object, Edges visitor) {
        long position = positionOf(object);
        long data = hprof.data(position);
        switch (hprof.file.u1(position)) {
            case Hprof.INSTANCE -> {
                for (int offset : classAt(hprof.body(position)).objectOffsets) {
                    edge(data + offset, visitor);
                }
            }
            case Hprof.OBJECT_ARRAY -> {
                for (long slot = data, end = hprof.end(Hprof.OBJECT_ARRAY, position); slot < end; ) {
                    edge(slot, visitor);
                    slot += hprof.idSize;
                }
            }
            case Hprof.CLASS -> classEdges(classAt(position + 1), visitor);
            default -> { }
        }
    }

    private void classEdges(HeapClass type, Edges visitor) {
        for (int slot = 1; slot <= 3; slot++) {
            edge(type.headerSlot(slot), visitor);
        }
        for (HeapClass.Member member : type.statics) {
            if (member.type() == Hprof.OBJECT) {
                edge(member.place(), visitor);
            }
        }
    }

    private void edge(long slot, Edges visitor) {
        int target = index.numberOf(hprof.id(slot));
        if (target != ObjectIndex.ABSENT) {
            visitor.edge(target, slot);
        }
    }

    long positionOf(int object) {
        return index.positionOf(object);
    }

    /** Returns false if the class is there already, as the array classes of some releases are. */
    boolean addClass(HeapClass type) {
        return classNumbers.number(type.id) == classes.size() && classes.add(type);
    }

    void nameClass(HeapClass type, String internalName) {
        type.setName(internalName);
        classesByName.computeIfAbsent(type.name(), name -> new ArrayList<>(1)).add(type);
    }

    /** Returns null if there is none. */
    HeapClass classWithId(long id) {
        int number = classNumbers.get(id);
        return number == LongIntMap.ABSENT ? null : classes.get(number);
    }

    /** Returns the class whose id stands at this position. */
    HeapClass classAt(long position) {
        HeapClass type = classWithId(hprof.id(position));
        if (type == null) {
            throw new DamagedDumpException("an object has an unknown class", position);
        }
        return type;
    }

    void addSymbol(long body) {
        symbolNumbers.put(hprof.id(body), symbolRecords.add(body));
    }

    /** Returns the empty string for a symbol that the dump lacks. */
    String symbol(long id) {
        int number = symbolNumbers.get(id);
        if (number == LongIntMap.ABSENT) {
            return "";
        }
        long body = symbolRecords.get(number);
        long length = Math.max(0, Math.min(hprof.file.u4(body - Integer.BYTES) - hprof.idSize, LONGEST_SYMBOL));
        return new String(hprof.file.bytes(body + hprof.idSize, (int) length), StandardCharsets.UTF_8);
    }
}
