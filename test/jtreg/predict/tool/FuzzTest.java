/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary A damaged trace of any format is analyzed and shown, or refused by its offset, in a small heap
 * @key randomness
 * @library /lib
 * @build standstill.*
 * @modules java.base/jdk.internal.deadlock.delivery
 *          jdk.jdeadlock/jdk.jdeadlock.forecast jdk.jdeadlock/jdk.jdeadlock.read
 *          jdk.jdeadlock/jdk.jdeadlock.predict.permits jdk.jdeadlock/jdk.jdeadlock.render
 *          jdk.jdeadlock/jdk.jdeadlock.trace jdk.jdeadlock/jdk.jdeadlock.trace.formats
 * @run main/othervm -Xmx64m FuzzTest
 */

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.zip.CRC32;
import jdk.internal.deadlock.delivery.Suppressions;
import jdk.jdeadlock.forecast.Forecast;
import jdk.jdeadlock.predict.permits.SearchLimits;
import jdk.jdeadlock.read.BadInputException;
import jdk.jdeadlock.render.ForecastFormat;
import jdk.jdeadlock.trace.formats.TraceFiles;
import standstill.Json;

public class FuzzTest {
    private static final long SEED = Long.getLong("seed", 1);
    private static final int ROUNDS = Integer.getInteger("rounds", 1000);
    private static final Path FILE = Path.of("fuzz.trace");
    private static final SearchLimits LIMITS = new SearchLimits(6, 10_000, 1);
    private static final int RECORDED_HEADER_SIZE = 12;
    private static final Random RANDOM = new Random(SEED);

    public static void main(String[] args) throws Exception {
        byte[] recorded = Files.readAllBytes(Path.of(System.getProperty("test.src"), "bank.trace"));
        fuzz("STD", () -> damaged(nonsense().text().getBytes(StandardCharsets.UTF_8)));
        fuzz("RapidBin", () -> damaged(nonsense().rapidBin()));
        fuzz("recorded", () -> withRightChecksums(damaged(recorded)));
    }

    private static void fuzz(String format, Supplier<byte[]> traces) throws Exception {
        int refused = 0;
        int predicted = 0;
        for (int round = 0; round < ROUNDS; round++) {
            Files.write(FILE, traces.get());
            try {
                predicted += predicts() ? 1 : 0;
            } catch (BadInputException e) {
                if (!e.getMessage().matches("(?s)fuzz.trace, (line \\d+, )?offset \\d+: .+")) {
                    throw new AssertionError("no offset in " + e.getMessage());
                }
                refused++;
            } catch (RuntimeException | Error e) {
                throw new AssertionError(format + ", seed " + SEED + ", round " + round + "; see " + FILE, e);
            }
        }
        System.out.println(format + ": " + refused + " refused, " + predicted + " with predictions");
        if (refused < ROUNDS / 20 || predicted < ROUNDS / 20) {
            throw new AssertionError("the damage is too light or too heavy to test much");
        }
    }

    private static boolean predicts() throws BadInputException {
        Forecast forecast = Forecast.analyze(TraceFiles.open(FILE), LIMITS, new Suppressions(), progress -> { });
        for (ForecastFormat format : ForecastFormat.values()) {
            format.write(forecast, 5, format == ForecastFormat.JSON ? Json::parse : text -> { });
        }
        return !forecast.risks().isEmpty();
    }

    /** Returns nested locks among events that need not make sense, such as a thread that starts or joins itself. */
    private static Std nonsense() {
        List<String> events = List.of("acq(L", "rel(L", "req(L", "r(V", "w(V", "fork(T", "join(T", "end(");
        Std std = new Std();
        for (int i = RANDOM.nextInt(40); i >= 0; i--) {
            if (RANDOM.nextInt(3) == 0) {
                std.nest(RANDOM.nextInt(5), RANDOM.nextInt(4), RANDOM.nextInt(4), RANDOM.nextInt(9));
            } else {
                std.add("T" + RANDOM.nextInt(5) + '|' + events.get(RANDOM.nextInt(events.size())) + RANDOM.nextInt(5)
                        + ")|" + RANDOM.nextInt(9));
            }
        }
        return std;
    }

    private static byte[] damaged(byte[] original) {
        byte[] bytes = original.clone();
        for (int faults = RANDOM.nextInt(4); faults > 0 && bytes.length > 0; faults--) {
            int at = RANDOM.nextInt(bytes.length);
            int length = Math.min(RANDOM.nextInt(16), bytes.length - at);
            switch (RANDOM.nextInt(10)) {
                case 0 -> bytes = Arrays.copyOf(bytes, at);
                case 1 -> Arrays.fill(bytes, at, at + length, (byte) -RANDOM.nextInt(2));
                case 2 -> System.arraycopy(bytes, RANDOM.nextInt(bytes.length - length + 1), bytes, at, length);
                case 3, 4 -> bytes[at] = (byte) RANDOM.nextInt();
                case 5, 6 -> bytes[at] = (byte) RANDOM.nextInt(33);
                default -> bytes[at] ^= (byte) (1 << RANDOM.nextInt(8));
            }
        }
        return bytes;
    }

    /** Lets the damage get past the first check. */
    private static byte[] withRightChecksums(byte[] bytes) {
        ByteBuffer buffer = ByteBuffer.wrap(bytes);
        for (int body = RECORDED_HEADER_SIZE + Long.BYTES; body <= bytes.length; ) {
            int size = buffer.getInt(body - Long.BYTES);
            if (size < 0 || size > bytes.length - body) {
                break;
            }
            CRC32 checksum = new CRC32();
            checksum.update(bytes, body, size);
            buffer.putInt(body - Integer.BYTES, (int) checksum.getValue());
            body += size + Long.BYTES;
        }
        return bytes;
    }
}
