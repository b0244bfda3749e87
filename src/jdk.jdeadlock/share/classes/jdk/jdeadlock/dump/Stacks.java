/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.dump;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import jdk.jdeadlock.util.IntList;
import jdk.jdeadlock.util.LongIntMap;
import jdk.jdeadlock.util.LongList;

/** Puts the threads of a heap dump together from its frames, traces and roots, which may come in any order. */
final class Stacks {
    private record RawFrame(long method, long file, int classSerial, int line) {
    }

    private final Heap heap;
    private final Hprof hprof;

    /** Many threads have the same frames, under different ids. */
    private final LongIntMap frameNumbers = new LongIntMap();
    private final Map<RawFrame, Integer> rawFrames = new LinkedHashMap<>();
    private final Map<Integer, Long> traces = new HashMap<>();
    private final Map<Integer, Long> classIds = new HashMap<>();
    private final LongList threadRoots = new LongList();
    private final LongList localRoots = new LongList();

    Stacks(Heap heap) {
        this.heap = heap;
        hprof = heap.hprof;
    }

    // Each takes the position of what follows the record's tag and length.

    void addClass(long body) {
        classIds.put(hprof.file.s4(body), hprof.id(body + Integer.BYTES));
    }

    void addFrame(long body) {
        long numbers = body + 4L * hprof.idSize;
        RawFrame frame = new RawFrame(hprof.id(body + hprof.idSize), hprof.id(body + 3L * hprof.idSize),
                hprof.file.s4(numbers), hprof.file.s4(numbers + Integer.BYTES));
        frameNumbers.put(hprof.id(body), rawFrames.computeIfAbsent(frame, key -> rawFrames.size()));
    }

    void addTrace(long body) {
        traces.put(hprof.file.s4(body), body);
    }

    void addThread(long body) {
        threadRoots.add(body);
    }

    void addLocal(long body) {
        localRoots.add(body);
    }

    /** Gives the threads to the heap. A local of a thread that is not listed becomes a global root. */
    void finish() {
        List<DumpedThread.Frame> frames = rawFrames.keySet().stream().map(this::resolve).toList();
        Map<List<DumpedThread.Frame>, List<DumpedThread.Frame>> stacks = new HashMap<>();
        Map<Integer, DumpedThread> threads = new HashMap<>();
        for (int i = 0; i < threadRoots.size(); i++) {
            long body = threadRoots.get(i);
            Instance object = heap.withId(hprof.id(body));
            if (object != null) {
                List<DumpedThread.Frame> stack = stack(body + hprof.idSize + Integer.BYTES, frames);
                DumpedThread thread = new DumpedThread(object, stacks.computeIfAbsent(stack, List::copyOf),
                        new IntList());
                threads.put(hprof.file.s4(body + hprof.idSize), thread);
                heap.threads.add(thread);
            }
        }
        for (int i = 0; i < localRoots.size(); i++) {
            long body = localRoots.get(i);
            Instance object = heap.withId(hprof.id(body));
            DumpedThread thread = threads.get(hprof.file.s4(body + hprof.idSize));
            if (object != null && thread != null) {
                thread.roots().add(hprof.file.s4(body + hprof.idSize + Integer.BYTES));
                thread.roots().add(object.number());
            } else if (object != null) {
                heap.globalRoots.add(object.number());
            }
        }
    }

    /** Returns null if its class is unknown. */
    private DumpedThread.Frame resolve(RawFrame frame) {
        HeapClass type = heap.classWithId(classIds.getOrDefault(frame.classSerial, 0L));
        String file = heap.symbol(frame.file);
        return type == null ? null
                : new DumpedThread.Frame(type, heap.symbol(frame.method), file.isEmpty() ? null : file, frame.line);
    }

    private List<DumpedThread.Frame> stack(long serialAt, List<DumpedThread.Frame> frames) {
        Long trace = traces.get(hprof.file.s4(serialAt));
        if (trace == null) {
            throw new DamagedDumpException("a thread has an unknown stack", serialAt);
        }
        List<DumpedThread.Frame> stack = new ArrayList<>();
        long first = trace + 3 * Integer.BYTES;
        for (long i = 0, depth = hprof.file.u4(first - Integer.BYTES); i < depth; i++) {
            int number = frameNumbers.get(hprof.id(first + i * hprof.idSize));
            if (number == LongIntMap.ABSENT || frames.get(number) == null) {
                throw new DamagedDumpException("a stack has an unknown frame", trace);
            }
            stack.add(frames.get(number));
        }
        return stack;
    }
}
