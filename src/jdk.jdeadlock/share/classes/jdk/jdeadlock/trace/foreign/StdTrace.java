/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.trace.foreign;

import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import jdk.jdeadlock.read.BadInputException;
import jdk.jdeadlock.trace.TraceFile;
import jdk.jdeadlock.trace.TraceInput;

/** The STD format: text with one event a line, such as {@code T2|acq(L34)|120}. */
public final class StdTrace extends ForeignTrace {
    private static final int LONGEST_LINE = 4096;
    private static final int LONGEST_QUOTE = 60;
    private static final int BYTE_ORDER_MARK = 0xefbbbf;
    private static final Operation[] OPERATIONS = Operation.values();

    private final Symbols variables = new Symbols("V");

    public StdTrace(TraceFile file) {
        super(file);
    }

    @Override
    void read(TraceInput in, Translator events, Consumer<String> newGaps) throws BadInputException {
        if (in.remaining() < Integer.BYTES || in.readInt() >>> Byte.SIZE != BYTE_ORDER_MARK) {
            in.seek(0);
        } else {
            in.seek(3);
        }
        Parser parser = new Parser(in, events);
        while (in.remaining() > 0) {
            parser.nextLine();
        }
        if (!parser.sawEvent) {
            throw file.damaged(0, "not a trace: the file has no events");
        }
    }

    private final class Parser {
        private final TraceInput in;
        private final Translator events;
        private final byte[] line = new byte[LONGEST_LINE];
        private int length;
        private long lineOffset;
        private long lineNumber;
        private boolean endedInReturn;
        private boolean sawEvent;

        Parser(TraceInput in, Translator events) {
            this.in = in;
            this.events = events;
        }

        void nextLine() throws BadInputException {
            lineOffset = in.offset();
            lineNumber++;
            length = 0;
            int c = 0;
            while (in.remaining() > 0 && (c = in.readByte()) != '\n' && c != '\r') {
                if (length == LONGEST_LINE) {
                    throw bad("the line is longer than " + LONGEST_LINE + " bytes");
                }
                line[length++] = (byte) c;
            }
            if (endedInReturn && length == 0 && c == '\n') {
                lineNumber--;
            }
            endedInReturn = c == '\r';
            int first = skipSpace(0, length);
            if (first < length && line[first] != '#') {
                event();
                sawEvent = true;
            }
        }

        private void event() throws BadInputException {
            int firstBar = indexOf('|', 0, length);
            int secondBar = indexOf('|', firstBar + 1, length);
            if (secondBar == length) {
                throw bad("expected an event such as T2|acq(L34)|120");
            }
            int open = indexOf('(', firstBar, secondBar);
            Operation operation = operation(firstBar + 1, open);
            Symbols operands = switch (operation) {
                case ACQUIRE, RELEASE, REQUEST -> locks;
                case READ, WRITE -> variables;
                case FORK, JOIN -> threads;
                case BEGIN, END, BRANCH -> null;
            };
            if (operands != null) {
                int close = trimSpace(open, secondBar) - 1;
                if (close <= open || line[close] != ')') {
                    throw bad("expected an operand in parentheses");
                }
                events.accept(operation, number(threads, 0, firstBar, "thread"),
                        number(operands, open + 1, close, "operand"),
                        number(locations, secondBar + 1, length, "location"));
            }
        }

        private Operation operation(int from, int to) throws BadInputException {
            int start = skipSpace(from, to);
            int size = trimSpace(start, to) - start;
            for (Operation operation : OPERATIONS) {
                if (operation.word.length() == size && hasWord(start, operation.word)) {
                    return operation;
                }
            }
            throw bad("unknown operation");
        }

        private boolean hasWord(int start, String word) {
            for (int i = 0; i < word.length(); i++) {
                if (Character.toLowerCase(line[start + i]) != word.charAt(i)) {
                    return false;
                }
            }
            return true;
        }

        private int number(Symbols symbols, int from, int to, String what) throws BadInputException {
            int start = skipSpace(from, to);
            if (start == to) {
                throw bad("the " + what + " is missing");
            }
            return symbols.number(line, start, trimSpace(start, to));
        }

        /** Returns {@code to} if the character is not there. */
        private int indexOf(char c, int from, int to) {
            int i = Math.min(from, to);
            while (i < to && line[i] != c) {
                i++;
            }
            return i;
        }

        private int skipSpace(int from, int to) {
            int i = from;
            while (i < to && (line[i] == ' ' || line[i] == '\t')) {
                i++;
            }
            return i;
        }

        private int trimSpace(int from, int to) {
            int i = to;
            while (i > from && (line[i - 1] == ' ' || line[i - 1] == '\t')) {
                i--;
            }
            return i;
        }

        private BadInputException bad(String problem) {
            String quote = new String(line, 0, Math.min(length, LONGEST_QUOTE), StandardCharsets.UTF_8);
            return file.damaged(lineOffset, lineNumber, (sawEvent ? "" : "not a trace in a known format; as STD, ")
                    + problem + ": " + quote + (length > LONGEST_QUOTE ? "..." : ""));
        }
    }
}
