/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary A damaged heap dump or thread dump is refused or read, and never crashes the tool
 * @library /test/lib /lib
 * @key randomness
 * @modules jdk.jdeadlock/jdk.jdeadlock.dump jdk.jdeadlock/jdk.jdeadlock.inspect jdk.jdeadlock/jdk.jdeadlock.read
 *          jdk.jdeadlock/jdk.jdeadlock.util java.base/jdk.internal.deadlock.delivery
 * @build jdk.test.whitebox.WhiteBox jdk.test.lib.Asserts standstill.* scenes.* Patient
 * @run main/othervm/timeout=300 -Xmx256m FuzzTest
 */

import static jdk.test.lib.Asserts.assertTrue;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import jdk.internal.deadlock.delivery.Suppressions;
import jdk.jdeadlock.dump.DamagedDumpException;
import jdk.jdeadlock.dump.Heap;
import jdk.jdeadlock.dump.HeapReader;
import jdk.jdeadlock.dump.ThreadDump;
import jdk.jdeadlock.dump.ThreadDumpReader;
import jdk.jdeadlock.inspect.Inspection;
import jdk.jdeadlock.inspect.Observation;
import jdk.jdeadlock.read.BadInputException;
import jdk.jdeadlock.read.Source;
import jdk.jdeadlock.util.Progress;
import standstill.Jvm;

public class FuzzTest {
    private static final int ROUNDS = 150;
    private static final Progress SILENT = new Progress(line -> { });

    public static void main(String[] args) throws Exception {
        Path original = Path.of("heap.hprof").toAbsolutePath();
        String threads;
        try (Jvm jvm = Patient.launch("-Xshare:off")) {
            jvm.jcmd("GC.heap_dump", original.toString());
            threads = jvm.jcmd("Thread.print");
        }
        byte[] dump = Files.readAllBytes(original);
        long seed = Long.getLong("seed", 1);
        int read = 0;
        for (int round = 0; round < ROUNDS; round++) {
            SplittableRandom random = new SplittableRandom(seed + round);
            Path heapFile = Files.write(Path.of("damaged.hprof"), damage(dump, random));
            Path threadFile = Files.write(Path.of("damaged.txt"),
                    damage(threads.getBytes(StandardCharsets.UTF_8), random));
            try {
                Heap heap = HeapReader.read(new Source(heapFile.toString()), SILENT);
                ThreadDump threadDump = ThreadDumpReader.read(new Source(threadFile.toString()));
                Inspection.run(heap, Observation.of(List.of(threadDump)), new Suppressions(), SILENT).text();
                read++;
            } catch (BadInputException | DamagedDumpException refused) {
                assertTrue(refused.getMessage().contains("damaged"), refused.getMessage());
            } catch (RuntimeException | Error e) {
                throw new AssertionError("with seed " + (seed + round), e);
            }
            Files.delete(heapFile);
        }
        assertTrue(read > ROUNDS / 10 && read < ROUNDS - ROUNDS / 10, read + " were read");
    }

    /** Bytes at random mostly break the structure. An id in the place of another gives a wrong graph. */
    private static byte[] damage(byte[] original, SplittableRandom random) {
        byte[] bytes = original.clone();
        boolean swapsIds = random.nextBoolean();
        for (int count = 1 << random.nextInt(swapsIds ? 12 : 5); count > 0; count--) {
            int at = random.nextInt(bytes.length - Long.BYTES);
            if (!swapsIds) {
                bytes[at] = (byte) (random.nextBoolean() ? random.nextInt() : bytes[at] ^ 1 << random.nextInt(8));
            } else {
                swapId(bytes, nextField(bytes, at), nextField(bytes, random.nextInt(bytes.length)));
            }
        }
        return bytes;
    }

    /** Finds what looks like an id in a small heap, right after another such id. */
    private static int nextField(byte[] bytes, int from) {
        for (int at = from; at < Math.min(from + 1000, bytes.length - 2 * Long.BYTES); at++) {
            if (isId(bytes, at) && isId(bytes, at + Long.BYTES)) {
                return at + Long.BYTES;
            }
        }
        return -1;
    }

    private static boolean isId(byte[] bytes, int at) {
        return (bytes[at] | bytes[at + 1] | bytes[at + 2] | bytes[at + 3]) == 0 && (bytes[at + 4] & 0xf8) == 0xf8;
    }

    private static void swapId(byte[] bytes, int to, int from) {
        if (to >= 0 && from >= 0) {
            System.arraycopy(bytes, from, bytes, to, Long.BYTES);
        }
    }
}
