/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.read;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.util.Optional;
import jdk.internal.deadlock.report.Words;

/** Splits a stream into lines of bounded length, whatever its line endings, Unicode encoding and compression. */
final class Lines implements AutoCloseable {
    private static final int LONGEST = 4_000_000;
    private static final int BUFFER_SIZE = 1 << 14;
    private static final char BYTE_ORDER_MARK = '\ufeff';
    /** Stands for bytes that cannot be decoded. It is not a character, and the VM never writes it unescaped. */
    static final String UNDECODABLE = "\uffff";

    private final Optional<FileKind> kind;
    private final Reader reader;
    private final char[] buffer = new char[BUFFER_SIZE];
    private int position;
    private int limit;
    private int number;
    private boolean afterReturn;

    Lines(InputStream stream) throws IOException {
        InputStream in = Source.unzipped(new BufferedInputStream(stream, BUFFER_SIZE));
        kind = Source.kindOf(in);
        Charset charset = Source.charsetOf(in);
        reader = new InputStreamReader(in,
                charset.newDecoder().onMalformedInput(CodingErrorAction.REPLACE).replaceWith(UNDECODABLE));
    }

    Optional<FileKind> kind() {
        return kind;
    }

    /** Returns the number of the line last read, counting from 1. */
    int number() {
        return number;
    }

    /** Returns whether nothing follows that line. */
    boolean isLast() throws IOException {
        return !fill();
    }

    /** Returns the next line that is not blank, or null at the end. */
    String next() throws IOException, BadLineException {
        while (fill()) {
            number++;
            String line = trim(readLine());
            if (!line.isBlank()) {
                return line;
            }
        }
        return null;
    }

    private String readLine() throws IOException, BadLineException {
        StringBuilder earlier = new StringBuilder(0);
        do {
            int start = position;
            int end = start;
            while (end < limit && buffer[end] != '\n' && buffer[end] != '\r') {
                end++;
            }
            if (earlier.length() + end - start > LONGEST) {
                throw new BadLineException("the line is longer than " + Words.count(LONGEST, "character"));
            }
            String part = new String(buffer, start, end - start);
            if (end < limit) {
                afterReturn = buffer[end] == '\r';
                position = end + 1;
                return earlier.isEmpty() ? part : earlier.append(part).toString();
            }
            earlier.append(part);
            position = end;
        } while (fill());
        return earlier.toString();
    }

    /** Returns whether there is more to read, not counting the line feed of a CRLF. */
    private boolean fill() throws IOException {
        if (position == limit) {
            position = 0;
            limit = Math.max(reader.read(buffer), 0);
        }
        boolean skip = afterReturn && position < limit && buffer[position] == '\n';
        afterReturn = false;
        if (skip) {
            position++;
            return fill();
        }
        return position < limit;
    }

    /** Joined files have byte order marks in the middle. A crash can leave zeros, or half a character, at the end. */
    private static String trim(String line) {
        int start = !line.isEmpty() && line.charAt(0) == BYTE_ORDER_MARK ? 1 : 0;
        int end = line.length();
        while (end > start && line.charAt(end - 1) == 0) {
            end--;
        }
        boolean halfCharacter = end > start + 1 && line.startsWith(UNDECODABLE, end - 1);
        return line.substring(start, halfCharacter ? end - 1 : end);
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }
}
