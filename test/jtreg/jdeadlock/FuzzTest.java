/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary A damaged file is either rendered or refused by line, and a cut at any byte loses only the last line
 * @key randomness
 * @library /lib
 * @build standstill.*
 * @modules jdk.jdeadlock/jdk.jdeadlock.merge jdk.jdeadlock/jdk.jdeadlock.read jdk.jdeadlock/jdk.jdeadlock.render
 * @run main FuzzTest
 */

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import jdk.jdeadlock.merge.Merger;
import jdk.jdeadlock.merge.Summary;
import jdk.jdeadlock.read.BadInputException;
import jdk.jdeadlock.read.ReportReader;
import jdk.jdeadlock.render.Format;

public class FuzzTest {
    private static final long SEED = Long.getLong("seed", 1);
    private static final int ROUNDS = Integer.getInteger("rounds", 2000);
    private static final Path FILE = Path.of("fuzz.jsonl");
    private static final Pattern VALUE = Pattern.compile("(?<=: |\\[)(\"[^\"]*\"|\\d+|true|false|\\[[^]]*])");
    private static final List<String> VALUES = List.of("null", "true", "0", "-1", "13", "14", "1e999", "0.5", "[]",
            "{}", "9223372036854775807", "-9223372036854775808", "[13, 14, 15, 15]", "[null]", "\"\"",
            "\"\\ud800\"", "\"\\u2028\"", "\"/0x.(:)\"", "\"a.b(:-2)\"", "\".()\"", "\"stranded\"", "\"long-wait\"",
            '"' + "\\ud83d\\ude00".repeat(300) + '"');

    public static void main(String[] args) throws Exception {
        String sample = Files.readString(Line.SAMPLE);
        Random random = new Random(SEED);
        int accepted = 0;
        for (int round = 0; round < ROUNDS; round++) {
            Files.write(FILE, round % 2 == 0 ? withOtherValues(sample, random) : withOtherBytes(sample, random));
            try {
                accepted += isAccepted(1 + random.nextInt(4)) ? 1 : 0;
            } catch (RuntimeException | AssertionError e) {
                throw new AssertionError("seed " + SEED + ", round " + round + "; the input is " + FILE, e);
            }
        }
        require(accepted > ROUNDS / 10 && accepted < ROUNDS * 9 / 10, "a mix of outcomes, not " + accepted);
        cutsAtEachByte(sample.lines().findFirst().orElseThrow());
    }

    private static byte[] withOtherValues(String sample, Random random) {
        String text = sample;
        for (int i = random.nextInt(3); i >= 0; i--) {
            List<MatchResult> values = VALUE.matcher(text).results().toList();
            MatchResult value = values.get(random.nextInt(values.size()));
            text = text.substring(0, value.start()) + VALUES.get(random.nextInt(VALUES.size()))
                    + text.substring(value.end());
        }
        return text.getBytes(StandardCharsets.UTF_8);
    }

    private static byte[] withOtherBytes(String sample, Random random) {
        byte[] bytes = sample.getBytes(StandardCharsets.UTF_8);
        for (int i = random.nextInt(4); i >= 0; i--) {
            int index = random.nextInt(random.nextInt(20) == 0 ? 4 : bytes.length);
            bytes[index] = random.nextBoolean() ? (byte) random.nextInt() : bytes[random.nextInt(bytes.length)];
        }
        return bytes;
    }

    private static boolean isAccepted(int limit) {
        Summary summary;
        try {
            summary = merge(limit);
        } catch (BadInputException e) {
            require(e.getMessage().startsWith(FILE + ", line "), "a place in " + e.getMessage());
            return false;
        }
        for (Format format : Format.values()) {
            require(format.render(summary).chars().allMatch(c -> c >= ' ' || c == '\n'), "no control character");
        }
        return true;
    }

    private static void cutsAtEachByte(String line) throws Exception {
        byte[] first = (line + '\n').getBytes(StandardCharsets.UTF_8);
        byte[] both = (line + '\n' + line.replace("checkout", "\\u00e9\u65e5")).getBytes(StandardCharsets.UTF_8);
        for (int length = first.length + 1; length < both.length; length++) {
            Files.write(FILE, Arrays.copyOf(both, length));
            Summary summary = merge(1);
            require(summary.proofs().threads() == 1 && summary.warnings().size() == 1, "a warning at " + length);
        }
    }

    private static Summary merge(int limit) throws BadInputException {
        return Merger.merge(List.of(new ReportReader(FILE.toString())), limit);
    }

    private static void require(boolean condition, String expectation) {
        if (!condition) {
            throw new AssertionError("expected " + expectation);
        }
    }
}
