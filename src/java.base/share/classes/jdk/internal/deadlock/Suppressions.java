/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import jdk.internal.deadlock.report.Escapes;

/**
 * Waits that are meant to last. Each line of the file is blank, a comment, {@code thread: PATTERN} or
 * {@code frame: PATTERN}; docs/suppressions.md has the details.
 */
public final class Suppressions {
    private static final int LARGEST_FILE = 1 << 20;
    private static final int LONGEST_QUOTE = 80;

    private final List<String> threads = new ArrayList<>();
    private final List<String> frames = new ArrayList<>();

    /** Creates a set that matches nothing. */
    public Suppressions() {
    }

    /**
     * Reads a file.
     *
     * @throws IllegalArgumentException with a message for the user, if it cannot be read or has a bad line
     */
    public static Suppressions read(String path) {
        byte[] content;
        try (InputStream in = new FileInputStream(path)) {
            content = in.readNBytes(LARGEST_FILE + 1);
        } catch (IOException e) {
            throw new IllegalArgumentException(
                    "Cannot read the suppressions file " + path + ": " + FileErrors.reason(e));
        }
        if (content.length > LARGEST_FILE) {
            throw new IllegalArgumentException("The suppressions file " + path + " is larger than 1 MiB");
        }
        // Byte order marks also turn up in the middle, where files have been concatenated.
        String text = new String(content, charsetOf(content)).replace("\ufeff", "").replace('\u00a0', ' ')
                .replace("\r\n", "\n").replace('\r', '\n');
        Suppressions suppressions = new Suppressions();
        int number = 0;
        for (String line : text.split("\n")) {
            number++;
            String problem = suppressions.add(withoutComment(line.strip()));
            if (problem != null) {
                String quote = line.length() > LONGEST_QUOTE ? line.substring(0, LONGEST_QUOTE) + "..." : line;
                throw new IllegalArgumentException("Bad suppressions file " + path + ", line " + number + ": " + problem
                        + ": " + Escapes.forTerminal(quote.strip()));
            }
        }
        return suppressions;
    }

    /** Goes by the byte order mark or, without one, by the zero bytes in the first character, which is ASCII. */
    private static Charset charsetOf(byte[] content) {
        int first = content.length < 2 ? -1 : (content[0] & 0xff) << 8 | (content[1] & 0xff);
        boolean wide = content.length >= 4 && (first == 0 || (content[2] == 0 && content[3] == 0));
        if (first == 0xfeff || first >> 8 == 0) {
            return wide ? Charset.forName("UTF-32BE") : StandardCharsets.UTF_16BE;
        } else if (first == 0xfffe || (first & 0xff) == 0) {
            return wide ? Charset.forName("UTF-32LE") : StandardCharsets.UTF_16LE;
        }
        return StandardCharsets.UTF_8;
    }

    /** After a rule, a comment needs space on both sides of its {@code #}, for names such as {@code worker #1}. */
    private static String withoutComment(String line) {
        if (line.startsWith("#")) {
            return "";
        }
        boolean quoted = false;
        for (int i = 1; i < line.length(); i++) {
            quoted ^= line.charAt(i) == '"';
            if (!quoted && line.charAt(i) == '#' && Character.isWhitespace(line.charAt(i - 1))
                    && (i + 1 == line.length() || Character.isWhitespace(line.charAt(i + 1)))) {
                return line.substring(0, i).strip();
            }
        }
        return line;
    }

    /** Adds the rule on a line, and returns null, or what is wrong with it. */
    private String add(String line) {
        if (line.isEmpty()) {
            return null;
        }
        if (line.indexOf('\ufffd') >= 0 || line.indexOf('\0') >= 0) {
            return "not UTF-8 or UTF-16 text; save the file as UTF-8";
        }
        int colon = line.indexOf(':');
        String keyword = line.substring(0, Math.max(colon, 0)).strip();
        boolean byThread = keyword.equalsIgnoreCase("thread");
        if (!byThread && !keyword.equalsIgnoreCase("frame")) {
            return "expected \"thread: NAME\" or \"frame: CLASS.METHOD\"";
        }
        String pattern = line.substring(colon + 1).strip();
        if (pattern.startsWith("\u201c") || pattern.startsWith("\u2018")) {
            return "typographic quotes; use \" or none";
        }
        if (pattern.startsWith("\"")) {
            if (pattern.length() < 2 || !pattern.endsWith("\"")) {
                return "the line does not end with the closing quote";
            }
            pattern = pattern.substring(1, pattern.length() - 1);
        }
        pattern = byThread ? pattern : methodOf(pattern);
        if (pattern.isEmpty()) {
            return "the pattern is missing";
        }
        (byThread ? threads : frames).add(pattern);
        return null;
    }

    /** Reduces a frame pasted from a stack trace, {@code at app//a.B.c(B.java:1)}, to {@code a.B.c}. */
    private static String methodOf(String frame) {
        String method = frame.startsWith("at ") ? frame.substring(3) : frame;
        int source = method.indexOf('(');
        method = source < 0 ? method : method.substring(0, source);
        return method.substring(method.lastIndexOf('/') + 1).strip();
    }

    /** Returns whether a rule matches the name, or any of the frames. */
    public boolean matches(String threadName, StackTraceElement[] stack) {
        for (String pattern : threads) {
            if (matches(pattern, threadName)) {
                return true;
            }
        }
        for (int i = 0; i < stack.length && !frames.isEmpty(); i++) {
            String method = stack[i].getClassName() + '.' + stack[i].getMethodName();
            for (String pattern : frames) {
                if (matches(pattern, method) || matches(pattern, stack[i].getClassName())) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Matches the whole text against a pattern with {@code *}. Only the last star seen ever needs to take more. */
    static boolean matches(String pattern, String text) {
        int p = 0;
        int t = 0;
        int afterStar = -1;
        int taken = 0;
        while (t < text.length()) {
            if (p < pattern.length() && pattern.charAt(p) == '*') {
                afterStar = ++p;
                taken = t;
            } else if (p < pattern.length() && pattern.charAt(p) == text.charAt(t)) {
                p++;
                t++;
            } else if (afterStar >= 0) {
                p = afterStar;
                t = ++taken;
            } else {
                return false;
            }
        }
        while (p < pattern.length() && pattern.charAt(p) == '*') {
            p++;
        }
        return p == pattern.length();
    }
}
