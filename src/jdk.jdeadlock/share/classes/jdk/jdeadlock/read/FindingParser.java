/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.read;

import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import jdk.internal.deadlock.report.Cause;
import jdk.internal.deadlock.report.Evidence;
import jdk.internal.deadlock.report.Finding;
import jdk.internal.deadlock.report.Finding.Check;
import jdk.internal.deadlock.report.Finding.Start;
import jdk.internal.deadlock.report.Finding.ThreadId;
import jdk.internal.deadlock.report.Finding.Waiting;
import jdk.internal.deadlock.report.JsonReport;
import jdk.internal.deadlock.report.Jvm;
import jdk.internal.deadlock.report.Leads;
import jdk.internal.deadlock.report.Resumption;
import jdk.internal.deadlock.report.Rule;
import jdk.internal.deadlock.report.Verdict;

/** Undoes {@link JsonReport#line}. Unknown fields are ignored, and those that a line may lack get defaults. */
final class FindingParser {
    private static final Instant END_OF_TIME = Instant.parse("9999-12-31T23:59:59Z");

    /** All lines of a check have one time, which is costly to parse. */
    private String lastTimestamp;
    private long lastTime;
    private String lastStartStamp;
    private long lastStart;

    /** The lines that a summary has no use for. */
    enum Other { RECOVERY, UNKNOWN }

    /** Returns a {@link Finding}, a {@link Resumption} or an {@link Other}. */
    Object parse(Fields line) throws BadLineException {
        checkSchema(line);
        String kind = line.string("kind");
        boolean proof = kind.equals("deadlock");
        if (kind.equals("prediction") || kind.equals("unexplored")) {
            throw new BadLineException("this is the output of jdeadlock predict, not a report file; to draw"
                    + " predictions, run jdeadlock predict --format html on the trace");
        } else if (kind.equals("summary")) {
            throw new BadLineException("this is the output of jdeadlock report; give the files that it has read");
        } else if (kind.equals("resumed")) {
            Check check = check(line);
            return new Resumption(check.time(), check.jvm(), threadId(line.object("thread")),
                    line.object("thread").flag("daemon"), line.string("after", "").equals("deadlock"),
                    line.flag("ended"), line.amount("millis"));
        } else if (!proof && !kind.equals("long-wait")) {
            return kind.equals("recovery") ? Other.RECOVERY : Other.UNKNOWN;
        }
        Verdict verdict = proof ? verdict(line) : Verdict.SUSPECT;
        Rule rule = proof ? rule(line) : Rule.NON_DEAD_REFERENCE;
        Fields thread = line.object("thread");
        Waiting waiting = waiting(line.object("wait"));
        Cause cause = labelled(Cause.values(), Cause::label, line.string("cause", ""));
        if (cause == null) {
            cause = PlainDiagnosis.cause(waiting, rule);
        }
        String diagnosis = line.has("diagnosis") ? line.string("diagnosis") : PlainDiagnosis.sentence(waiting, rule);
        return new Finding(check(line), threadId(thread), thread.flag("daemon"), verdict, rule, cause, diagnosis,
                waiting, references(line), line.flag("referencesCapped"), FrameParser.parse(line.strings("stack")),
                line.strings("locksHeld"), line.amount("retainedBytes"), start(line), line.strings("path"),
                leads(line));
    }

    private static Leads leads(Fields line) throws BadLineException {
        List<Evidence> evidence = new ArrayList<>();
        for (Fields fact : line.objects("evidence")) {
            evidence.add(new Evidence(fact.string("kind"), fact.string("text"),
                    FrameParser.parse(fact.strings("stack"))));
        }
        Leads.Culprit culprit = null;
        if (line.has("culprit")) {
            Fields thread = line.object("culprit");
            culprit = new Leads.Culprit(threadId(thread), thread.string("doing"), frame(thread, "frame"));
        }
        return new Leads(frame(line, "applicationFrame"), evidence, null, culprit);
    }

    private static StackTraceElement frame(Fields fields, String name) throws BadLineException {
        return fields.has(name) ? FrameParser.parse(fields.string(name)) : null;
    }

    private static void checkSchema(Fields line) throws BadLineException {
        long schema = line.number("schema");
        if (schema > JsonReport.SCHEMA) {
            throw new BadLineException("the line has schema " + schema + ", and this jdeadlock reads up to schema "
                    + JsonReport.SCHEMA + "; use the jdeadlock of the JDK that wrote the file");
        } else if (schema < 1) {
            throw line.mustBe("schema", "at least 1");
        }
    }

    private static Verdict verdict(Fields line) throws BadLineException {
        Verdict verdict = labelled(Verdict.values(), Verdict::label, line.string("verdict"));
        if (verdict == null || verdict == Verdict.SUSPECT) {
            throw line.mustBe("verdict", "dead or stranded");
        }
        return verdict;
    }

    private static Rule rule(Fields line) throws BadLineException {
        Rule rule = labelled(Rule.values(), Rule::label, line.string("rule"));
        if (rule == null || rule == Rule.NON_DEAD_REFERENCE) {
            throw line.mustBe("rule", "NoReference, DeadReference or NoOtherRule");
        }
        return rule;
    }

    private static <T> T labelled(T[] values, Function<T, String> labels, String label) {
        for (T value : values) {
            if (labels.apply(value).equals(label)) {
                return value;
            }
        }
        return null;
    }

    private Check check(Fields line) throws BadLineException {
        String timestamp = line.string("time");
        if (!timestamp.equals(lastTimestamp)) {
            lastTime = time(line, "time");
            lastTimestamp = timestamp;
        }
        long pid = line.number("pid");
        if (pid < 0 || pid > Integer.MAX_VALUE) {
            throw line.mustBe("pid", "a process id");
        }
        return new Check(lastTime, jvm(line, pid), line.string("tracer", ""), line.string("trigger", "cycle"),
                line.flag("total"));
    }

    private Jvm jvm(Fields line, long pid) throws BadLineException {
        if (!line.has("host") || !line.has("jvmStart")) {
            return new Jvm(pid);
        } else if (!line.string("jvmStart").equals(lastStartStamp)) {
            lastStart = time(line, "jvmStart");
            lastStartStamp = line.string("jvmStart");
        }
        return new Jvm(pid, line.string("host"), lastStart);
    }

    private static long time(Fields line, String field) throws BadLineException {
        Instant time;
        try {
            time = Instant.parse(line.string(field).replace(' ', 'T'));
        } catch (DateTimeParseException e) {
            throw line.mustBe(field, "of the form 2026-12-18T10:00:00.123Z");
        }
        if (time.isBefore(Instant.EPOCH) || time.isAfter(END_OF_TIME)) {
            throw line.mustBe(field, "in the years 1970 to 9999");
        }
        return time.toEpochMilli();
    }

    private static ThreadId threadId(Fields thread) throws BadLineException {
        return new ThreadId(thread.number("id"), thread.string("name"));
    }

    private static Waiting waiting(Fields wait) throws BadLineException {
        String blocker = wait.string("blocker", null);
        return new Waiting(wait.string("kind"), blocker, wait.string("object", PlainDiagnosis.object(blocker)),
                wait.string("lock", null), wait.has("owner") ? threadId(wait.object("owner")) : null,
                wait.amount("millis"), wait.flag("interruptible"));
    }

    private static List<ThreadId> references(Fields line) throws BadLineException {
        List<String> names = line.strings("referenceNames");
        List<ThreadId> threads = new ArrayList<>();
        for (long id : line.numbers("references")) {
            threads.add(new ThreadId(id, threads.size() < names.size() ? names.get(threads.size()) : "#" + id));
        }
        return threads;
    }

    private static Start start(Fields line) throws BadLineException {
        if (!line.has("startedBy")) {
            return null;
        }
        Fields starter = line.object("startedBy");
        return new Start(threadId(starter), FrameParser.parse(starter.strings("stack")));
    }
}
