/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.delivery;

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

    /** One line of the file. It has a pattern for threads' names, or one for frames. */
    private static final class Rule {
        private final String source;
        private final String thread;
        private final FramePattern frame;
        private volatile boolean hasMatched;

        Rule(String source, String thread, FramePattern frame) {
            this.source = source;
            this.thread = thread;
            this.frame = frame;
        }

        boolean matches(String threadName, StackTraceElement[] stack) {
            if (thread != null) {
                return Wildcards.matches(thread, threadName) || Wildcards.matches(unquoted(thread), threadName);
            }
            for (StackTraceElement element : stack) {
                if (frame.matches(element)) {
                    return true;
                }
            }
            return false;
        }
    }

    private final List<Rule> rules = new ArrayList<>();

    /** Creates a set that matches nothing. */
    public Suppressions() {
    }

    /**
     * Reads a file.
     *
     * @throws IllegalArgumentException with a message for the user, if it cannot be read or has a bad line
     */
    public static Suppressions read(String path) {
        try {
            return read(path, new FileInputStream(path));
        } catch (IOException e) {
            throw unreadable(path, e);
        }
    }

    /** Words the failure without the path that a failed open puts before the system's reason. */
    static IllegalArgumentException unreadable(String path, IOException e) {
        String message = String.valueOf(e.getMessage());
        int open = message.lastIndexOf(" (");
        return new IllegalArgumentException("Cannot read the suppressions file " + path + ": "
                + (open >= 0 && message.endsWith(")") ? message.substring(open + 2, message.length() - 1) : message));
    }

    /** Reads a file that is open already, and closes it. */
    static Suppressions read(String path, InputStream in) throws IOException {
        byte[] content;
        try (in) {
            content = in.readNBytes(LARGEST_FILE + 1);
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
            String problem = suppressions.add(path + ", line " + number, withoutComment(line.strip()));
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
    private String add(String place, String line) {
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
        FramePattern frame = byThread ? null : new FramePattern(unquoted(pattern));
        if (byThread ? pattern.isEmpty() : frame.isEmpty()) {
            return "the pattern is missing";
        }
        rules.add(new Rule(place + ": " + line, byThread ? pattern : null, frame));
        return null;
    }

    /** Drops single quotes and backticks. Those could be part of a thread's name too. */
    private static String unquoted(String pattern) {
        int last = pattern.length() - 1;
        boolean isQuoted = last > 1 && "'`".indexOf(pattern.charAt(0)) >= 0
                && pattern.charAt(last) == pattern.charAt(0);
        return isQuoted ? pattern.substring(1, last) : pattern;
    }

    /** Returns whether a rule matches the name, or any of the frames. */
    public boolean matches(String threadName, StackTraceElement[] stack) {
        boolean any = false;
        for (Rule rule : rules) {
            if (!(any && rule.hasMatched) && rule.matches(threadName, stack)) {
                rule.hasMatched = true;
                any = true;
            }
        }
        return any;
    }

    /** Returns a warning for each rule that has the form of no frame. */
    public List<String> doubts() {
        List<String> doubts = new ArrayList<>();
        for (Rule rule : rules) {
            if (rule.frame != null && rule.frame.doubt() != null) {
                doubts.add(rule.source + ": " + rule.frame.doubt());
            }
        }
        return doubts;
    }

    /** Returns the rules that have matched nothing so far, each after its place in the file. */
    List<String> unused() {
        List<String> unused = new ArrayList<>();
        for (Rule rule : rules) {
            if (!rule.hasMatched) {
                unused.add(rule.source);
            }
        }
        return unused;
    }
}
