/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.dump;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import jdk.jdeadlock.read.BadInputException;
import jdk.jdeadlock.read.BadLineException;
import jdk.jdeadlock.read.Fields;
import jdk.jdeadlock.read.Source;

/** Reads the output of {@code jstack} or {@code Thread.print}, and either format of {@code Thread.dump_to_file}. */
public final class ThreadDumpReader {
    private static final String HEX = "\\p{XDigit}{1,16}";
    private static final Pattern PID = Pattern.compile("(\\d{1,9}):?");
    /** Only the end of this line is certain, since a name may have line breaks. */
    private static final Pattern PRINTED_THREAD =
            Pattern.compile(".*\" #(\\d{1,18}) [^\"]* nid=(?:0x(\\p{XDigit}{1,8})|(\\d{1,9})) [^\"]*");
    private static final Pattern OTHER_THREAD = Pattern.compile("(?:#|\\s+Mounted virtual thread #)(\\d{1,18})\\b.*");
    private static final Pattern FRAME = Pattern.compile(".*\\.([^.(]+)\\([^:]*(?::(\\d{1,9}))?\\)");
    private static final Pattern LOCK = Pattern.compile(
            "- (locked|waiting to lock|waiting to re-lock in wait\\(\\)|waiting on) (<.*)");
    private static final Pattern BY_ADDRESS = Pattern.compile("<0x(" + HEX + ")> \\(a (\\S+)(?: for (\\S+))?\\)");
    private static final Pattern BY_HASH = Pattern.compile("<?([^<\\s]+)@(" + HEX + ")>?");
    private static final String INITIALIZATION = "- waiting on the Class initialization monitor for ";
    private static final int LONGEST_LINE = 1 << 16;

    private final List<ThreadDump.Entry> entries = new ArrayList<>();
    private final Map<String, String> frameKeys = new HashMap<>();
    private ThreadDump.Entry current;
    private long pid;

    private ThreadDumpReader() {
    }

    /** Of several dumps in one file, it reads the last. */
    public static ThreadDump read(Source source) throws BadInputException {
        try (InputStream in = Source.unzipped(new BufferedInputStream(source.openOnce()))) {
            return read(new BufferedReader(new InputStreamReader(in, Source.charsetOf(in))), source.name());
        } catch (IOException e) {
            throw source.unreadable(e);
        }
    }

    /** The name is for messages. */
    public static ThreadDump read(BufferedReader in, String name) throws IOException, BadInputException {
        ThreadDumpReader reader = new ThreadDumpReader();
        String line = Objects.requireNonNullElse(in.readLine(), "").replace("\ufeff", "");
        if (line.startsWith(Hprof.MAGIC)) {
            throw new BadInputException(name + ": is a heap dump; --threads takes the output of jcmd PID Thread.print");
        } else if (line.startsWith("{") && (line.length() == 1 || line.contains("\"threadDump\""))) {
            StringWriter text = new StringWriter().append(line);
            in.transferTo(text);
            reader.readJson(text.toString(), name);
        } else {
            Matcher number = PID.matcher(line);
            reader.pid = number.matches() ? Long.parseLong(number.group(1)) : 0;
            for (; line != null; line = in.readLine()) {
                reader.readLine(line.length() > LONGEST_LINE ? "" : line.stripTrailing());
            }
        }
        if (reader.entries.isEmpty()) {
            throw new BadInputException(name + ": has no threads; expected the output of jstack, or of jcmd PID"
                    + " Thread.print or Thread.dump_to_file");
        }
        return new ThreadDump(reader.entries, reader.pid);
    }

    private void readLine(String line) {
        String text = line.stripLeading();
        boolean isIndented = text.length() < line.length();
        Matcher matcher;
        if (isIndented && text.startsWith("at ")) {
            addFrame(text);
        } else if (isIndented && text.startsWith(INITIALIZATION) && current != null) {
            current.initializing = text.substring(INITIALIZATION.length());
        } else if (isIndented && (matcher = LOCK.matcher(text)).matches()) {
            addMonitor(matcher.group(1), matcher.group(2));
        } else if (line.contains(" nid=") && (matcher = PRINTED_THREAD.matcher(line)).matches()) {
            start(matcher.group(1));
            current.nativeId = matcher.group(2) != null ? Long.parseLong(matcher.group(2), 16)
                    : Long.parseLong(matcher.group(3));
        } else if ((matcher = OTHER_THREAD.matcher(line)).matches()) {
            start(matcher.group(1));
        } else if (line.startsWith("Full thread dump ")) {
            entries.clear();
        } else if (line.startsWith("\"") || (line.isEmpty() && current != null && !current.frames.isEmpty())) {
            current = null;
        }
    }

    private void start(String id) {
        current = new ThreadDump.Entry(Long.parseLong(id));
        entries.add(current);
    }

    private void addFrame(String text) {
        if (current != null) {
            current.frames.add(frameKeys.computeIfAbsent(text, key -> {
                Matcher frame = FRAME.matcher(key);
                return !frame.matches() ? key : ThreadDump.frameKey(frame.group(1),
                        frame.group(2) == null ? 0 : Integer.parseInt(frame.group(2)));
            }));
        }
    }

    private void addMonitor(String relation, String text) {
        ThreadDump.Monitor monitor = monitor(text);
        if (current == null || monitor == null) {
            return;
        } else if (relation.equals("locked")) {
            current.locked.add(monitor);
        } else if (relation.equals("waiting on")) {
            current.awaited = monitor;
        } else {
            current.wanted = monitor;
        }
    }

    private static ThreadDump.Monitor monitor(String text) {
        Matcher found = BY_ADDRESS.matcher(text);
        if (found.matches()) {
            return new ThreadDump.Monitor(found.group(2), found.group(3), Long.parseUnsignedLong(found.group(1), 16),
                    true);
        }
        found = BY_HASH.matcher(text);
        return !found.matches() ? null
                : new ThreadDump.Monitor(found.group(1), null, Long.parseUnsignedLong(found.group(2), 16), false);
    }

    private void readJson(String text, String name) throws BadInputException {
        try {
            Fields dump = Fields.parse(text).object("threadDump");
            String process = dump.string("processId", "");
            pid = PID.matcher(process).matches() ? Long.parseLong(process.replace(":", "")) : 0;
            for (Fields container : dump.objects("threadContainers")) {
                for (Fields thread : container.objects("threads")) {
                    readJson(thread);
                }
            }
        } catch (BadLineException | NumberFormatException e) {
            throw new BadInputException(name + ": is not the JSON of Thread.dump_to_file: " + e.getMessage());
        }
    }

    private void readJson(Fields thread) throws BadLineException {
        start(thread.string("tid"));
        thread.strings("stack").forEach(this::addFrame);
        current.wanted = monitor(thread.string("blockedOn", ""));
        current.awaited = monitor(thread.string("waitingOn", ""));
        for (Fields frame : thread.objects("monitorsOwned")) {
            frame.stringsAmong("locks").forEach(lock -> addMonitor("locked", lock));
        }
    }
}
