/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.dump;

import java.io.EOFException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.HashMap;
import java.util.Map;
import java.util.function.LongUnaryOperator;
import jdk.internal.deadlock.report.Words;
import jdk.jdeadlock.read.BadInputException;
import jdk.jdeadlock.read.Source;
import jdk.jdeadlock.util.LongList;
import jdk.jdeadlock.util.Progress;

/**
 * Indexes a heap dump. It skips through the outer records, which finds a dump that is cut off at once, and then
 * passes over the objects twice: to collect their ids, and to note where they are.
 */
public final class HeapReader {
    // Outer records.
    private static final int SYMBOL = 0x01;
    private static final int LOAD_CLASS = 0x02;
    private static final int FRAME = 0x04;
    private static final int TRACE = 0x05;
    private static final int WHOLE_HEAP = 0x0c;
    private static final int SEGMENT = 0x1c;
    private static final int END = 0x2c;
    private static final int RECORD_HEADER = 9;

    // Roots.
    private static final int JNI_GLOBAL = 0x01;
    private static final int JNI_LOCAL = 0x02;
    private static final int LOCAL = 0x03;
    private static final int NATIVE_STACK = 0x04;
    private static final int STICKY_CLASS = 0x05;
    private static final int THREAD_BLOCK = 0x06;
    private static final int MONITOR = 0x07;
    private static final int THREAD = 0x08;
    private static final int UNKNOWN = 0xff;

    private static final int RECORDS_BETWEEN_LOOKS = 1 << 16;

    /** What the index and a trace need, with room for the collector. */
    private static final int BYTES_PER_OBJECT = 18;
    private static final int LEAST_BYTES_PER_OBJECT = 10;

    private final String name;
    private final Progress progress;
    private final Hprof hprof;
    private final MappedFile file;
    private final Heap heap;
    private final Stacks stacks;
    private final LongList segments = new LongList();
    private final Map<Long, Long> classNames = new HashMap<>();
    private final LongList globalRoots = new LongList();

    private HeapReader(MappedFile file, String name, Progress progress) throws BadInputException {
        this.name = name;
        this.progress = progress;
        this.file = file;
        hprof = new Hprof(file, name);
        heap = new Heap(hprof);
        stacks = new Stacks(heap);
    }

    /**
     * Reads a dump that may be gzipped, or come from a pipe.
     *
     * @throws DamagedDumpException now, or at any later access to the heap
     */
    public static Heap read(Source source, Progress progress) throws BadInputException {
        MappedFile file;
        try (FileChannel channel = DumpFile.open(source, progress)) {
            if (channel.size() >= ObjectIndex.LARGEST_FILE) {
                throw new BadInputException(source.name() + ": is larger than 1 TiB, which is the most that is read");
            }
            file = new MappedFile(channel);
        } catch (EOFException e) {
            throw Hprof.cutOff(source.name());
        } catch (IOException e) {
            throw source.unreadable(e);
        }
        return new HeapReader(file, source.name(), progress).read();
    }

    private Heap read() throws BadInputException {
        readOuterRecords();
        pass("reading the dump", this::collect);
        requireRoom();
        heap.index.seal();
        for (HeapClass type : heap.classes()) {
            heap.nameClass(type, heap.symbol(classNames.getOrDefault(type.id, 0L)));
        }
        for (HeapClass type : heap.classes()) {
            type.link(heap::classWithId, 0);
            heap.index.place(type.id, type.position);
        }
        pass("indexing the dump", this::place);
        for (int i = 0; i < globalRoots.size(); i++) {
            Instance root = heap.withId(globalRoots.get(i));
            if (root != null) {
                heap.globalRoots.add(root.number());
            }
        }
        stacks.finish();
        if (heap.threads.isEmpty()) {
            throw new BadInputException(name + ": lists no threads, so there is nothing to judge");
        }
        return heap;
    }

    private void readOuterRecords() throws BadInputException {
        boolean isWhole = false;
        for (long at = Hprof.HEADER_SIZE, next; at < file.size() && !isWhole; at = next) {
            long body = at + RECORD_HEADER;
            if (body > file.size() || (next = body + file.u4(body - Integer.BYTES)) > file.size()) {
                break;
            }
            int tag = file.u1(at);
            switch (tag) {
                case SYMBOL -> heap.addSymbol(body);
                case LOAD_CLASS -> {
                    stacks.addClass(body);
                    classNames.put(hprof.id(body + Integer.BYTES), hprof.id(body + 2 * Integer.BYTES + hprof.idSize));
                }
                case FRAME -> stacks.addFrame(body);
                case TRACE -> stacks.addTrace(body);
                case WHOLE_HEAP, SEGMENT -> segments.add(body);
                default -> {
                    if (tag == 0 || tag > END) {
                        throw new DamagedDumpException("a record has the unknown tag " + tag, at);
                    }
                }
            }
            isWhole = tag == WHOLE_HEAP || tag == END;
        }
        if (!isWhole) {
            throw Hprof.cutOff(name);
        }
    }

    /** The step takes the position of an inner record, and returns its end. */
    private void pass(String activity, LongUnaryOperator step) {
        long records = 0;
        for (int i = 0; i < segments.size(); i++) {
            long at = segments.get(i);
            long end = at + file.u4(at - Integer.BYTES);
            while (at < end) {
                at = step.applyAsLong(at);
                if (++records % RECORDS_BETWEEN_LOOKS == 0) {
                    progress.show(activity, at, file.size());
                }
            }
            if (at != end) {
                throw new DamagedDumpException("a record reaches beyond its segment", end);
            }
        }
    }

    private long collect(long at) {
        int tag = file.u1(at);
        switch (tag) {
            case Hprof.INSTANCE, Hprof.OBJECT_ARRAY, Hprof.PRIMITIVE_ARRAY -> addObject(at);
            case Hprof.CLASS -> {
                if (heap.addClass(new HeapClass(hprof, at))) {
                    addObject(at);
                }
            }
            case THREAD -> stacks.addThread(at + 1);
            case LOCAL, JNI_LOCAL -> stacks.addLocal(at + 1);
            case STICKY_CLASS, MONITOR -> { } // Every class is a root, and the VM's hold on a monitor wakes nobody.
            default -> globalRoots.add(hprof.id(at + 1));
        }
        return end(tag, at);
    }

    private void addObject(long at) {
        if (heap.size() == ObjectIndex.MOST_OBJECTS) {
            throw new DamagedDumpException("there are more objects than can be numbered", at);
        } else if (!heap.index.add(hprof.id(at + 1))) {
            throw new DamagedDumpException("an object has no address of its own", at);
        }
    }

    private long place(long at) {
        int tag = file.u1(at);
        if (tag == Hprof.INSTANCE) {
            int number = heap.index.place(hprof.id(at + 1), at);
            HeapClass type = heap.classAt(hprof.body(at));
            if (type.size != hprof.instanceSize(at)) {
                throw new DamagedDumpException("an object has another size than its class", at);
            } else if (type.isReference()) {
                heap.references.add(number);
            } else if (type.isThread()) {
                heap.threadObjects.add(heap.at(number));
            }
        } else if (tag == Hprof.OBJECT_ARRAY || tag == Hprof.PRIMITIVE_ARRAY) {
            heap.index.place(hprof.id(at + 1), at);
        }
        return end(tag, at);
    }

    private long end(int tag, long at) {
        long afterId = at + 1 + hprof.idSize;
        return switch (tag) {
            case Hprof.INSTANCE, Hprof.OBJECT_ARRAY, Hprof.PRIMITIVE_ARRAY -> hprof.end(tag, at);
            case Hprof.CLASS -> new HeapClass(hprof, at).end();
            case UNKNOWN, STICKY_CLASS, MONITOR -> afterId;
            case JNI_GLOBAL -> afterId + hprof.idSize;
            case NATIVE_STACK, THREAD_BLOCK -> afterId + Integer.BYTES;
            case JNI_LOCAL, LOCAL, THREAD -> afterId + 2 * Integer.BYTES;
            default -> throw new DamagedDumpException("an inner record has the unknown tag " + tag, at);
        };
    }

    private void requireRoom() throws BadInputException {
        if ((long) heap.size() * LEAST_BYTES_PER_OBJECT > Runtime.getRuntime().maxMemory()) {
            long mebibytes = ((long) heap.size() * BYTES_PER_OBJECT >> 20) + 64;
            throw new BadInputException(name + ": has " + Words.count(heap.size(), "object") + ", too many for a heap"
                    + " of " + Words.size(Runtime.getRuntime().maxMemory()) + "; run jdeadlock -J-Xmx" + mebibytes
                    + "m, or java -Xmx" + mebibytes + "m -jar");
        }
    }
}
