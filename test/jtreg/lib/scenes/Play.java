/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package scenes;

import static java.lang.Thread.State.WAITING;
import static scenes.Threads.ended;
import static scenes.Threads.start;
import static scenes.Threads.waiting;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.lang.management.ThreadMXBean;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import scenes.Scene.Role;
import standstill.Await;
import standstill.Evidence;
import standstill.Report;

/**
 * Runs many independent scenes at once, inside a JVM that {@link Jvm} started, and judges that JVM's reports.
 *
 * <p>A group is a class, and each of its public static void methods that takes a {@link Scene} sets one up. If it
 * takes a {@link Signal} too, it sets one up for each kind. Once the stuck threads are reported and further checks
 * have seen the others wait, the play releases all that can wake. A report on a thread without a role is a
 * false alarm.
 */
public final class Play {
    /** The groups that need nothing but the JDK and the native library. */
    public static final List<Class<?>> ALL = List.of(Reachability.class, HiddenWakers.class, Ownership.class,
            ClassInitialization.class, Interrupts.class, Pools.class, PoolQueues.class, Locals.class, Collector.class);

    private static final Queue<Scene> SCENES = new ConcurrentLinkedQueue<>();
    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();
    private static final Evidence EVIDENCE = Evidence.own();

    private Play() {
    }

    /** Plays the groups that the arguments name, or else {@link #ALL}. */
    public static void main(String[] args) {
        run(() -> {
            List<Class<?>> groups = new ArrayList<>(args.length == 0 ? ALL : List.of());
            for (String name : args) {
                groups.add(Class.forName(name));
            }
            // With hundreds of threads, checks in quick succession would leave the scenes little time.
            setInterval(200);
            stage(groups);
            finish();
        });
    }

    /** Runs a program, and ends the JVM, with status 1 as soon as any thread throws. */
    public static void run(Body program) {
        Thread.setDefaultUncaughtExceptionHandler((thread, e) -> {
            System.out.println("Failure in " + thread.getName());
            e.printStackTrace(System.out);
            Runtime.getRuntime().halt(1);
        });
        Body.asRunnable(program).run();
        Runtime.getRuntime().halt(0);
    }

    /** Sets up every scene of the groups. */
    public static void stage(List<Class<?>> groups) {
        setUp(groups);
        awaitWaiters();
    }

    static void setUp(List<Class<?>> groups) {
        List<Thread> directors = new ArrayList<>();
        for (Class<?> group : groups) {
            for (Method method : group.getDeclaredMethods()) {
                boolean isScene = Modifier.isPublic(method.getModifiers()) && method.getReturnType() == void.class;
                List<Class<?>> parameters = isScene ? List.of(method.getParameterTypes()) : List.of();
                String title = group.getSimpleName() + "." + method.getName();
                if (parameters.equals(List.of(Scene.class))) {
                    directors.add(direct(title, scene -> method.invoke(null, scene)));
                } else if (parameters.equals(List.of(Scene.class, Signal.class))) {
                    Signal.KINDS.forEach((kind, maker) ->
                            directors.add(direct(title + "." + kind, s -> method.invoke(null, s, maker.get()))));
                }
            }
        }
        directors.forEach(Threads::ended);
    }

    /** Sets up one scene, and returns when its threads wait. */
    public static void stage(String title, Setup setup) {
        ended(direct(title, setup));
        awaitWaiters();
    }

    /** Starts the threads of a scene. */
    @FunctionalInterface
    public interface Setup {
        void run(Scene scene) throws Exception;
    }

    /** The set-up has a thread of its own, so that its locals are gone afterwards. */
    private static Thread direct(String title, Setup setup) {
        Scene scene = new Scene(title);
        SCENES.add(scene);
        return start(title, () -> setup.run(scene));
    }

    /** Returns once a check that began after the call has proven a new hang. */
    public static void checkpoint() {
        EVIDENCE.awaitReport(canary(), "dead");
    }

    /** Starts a dead thread, and returns its name. */
    public static String canary() {
        String title = "checkpoint" + SCENES.size();
        ended(direct(title, scene -> waiting(scene.dead("canary", Threads::hang))));
        Await.asleep(title + "/canary");
        return title + "/canary";
    }

    /** Waits for the reports, releases what can wake, and checks every thread's fate. */
    public static void finish() throws Exception {
        checkpoint();
        awaitWaiters();
        checkpoint();
        try {
            Await.until("the reports", () -> missing().isEmpty());
        } catch (AssertionError e) {
            throw new AssertionError("missed " + missing(), e);
        }
        expectNoFalseAlarm();
        expectDetails();
        Map<String, String> stuck = placesOfStuckThreads();
        release();
        checkpoint();
        expectNoFalseAlarm();
        // An uninterruptible wait parks again after an interrupt.
        Await.until("the stuck threads to be where they were",
                () -> placesOfStuckThreads().entrySet().containsAll(stuck.entrySet()));
        System.out.println(SCENES.size() + " scenes with " + roles().count() + " threads were judged right");
    }

    public static void setInterval(int millis) {
        ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
                .setVMOption("PartialDeadlockInterval", Integer.toString(millis));
    }

    /** Lets a check see the scene as it is, if the JVM makes any. */
    static void awaitCheck() {
        if (!DumpPlay.isPlaying) {
            EVIDENCE.awaitChecks(1);
        }
    }

    private static ThreadInfo info(Role role) {
        return THREADS.getThreadInfo(role.id());
    }

    static boolean isAlive(Role role) {
        return info(role) != null || DumpPlay.isVirtualAndAlive(role.id());
    }

    static Stream<Role> roles() {
        return SCENES.stream().flatMap(scene -> scene.roles.stream());
    }

    /** A thread that sleeps has no lock, and is still on its way to its wait. */
    private static void awaitWaiters() {
        roles().filter(role -> role.fate() != Fate.RUNS && !role.pairs().contains("wait.kind=class-init"))
                .forEach(role -> Await.until(role.name() + " to wait", () -> {
                    ThreadInfo info = info(role);
                    return info != null && (info.getThreadState() == WAITING || info.getLockInfo() != null);
                }));
    }

    private static Map<String, List<Report>> reportsByThread() {
        return EVIDENCE.reports().stream().collect(Collectors.groupingBy(Report::thread));
    }

    private static Optional<Report> proof(Role role, Map<String, List<Report>> reports) {
        return reports.getOrDefault(role.name(), List.of()).stream()
                .filter(report -> role.fate().isMetBy(report.verdict())).findFirst();
    }

    private static List<String> missing() {
        Map<String, List<Report>> reports = reportsByThread();
        return roles().filter(role -> role.fate().isReported() && proof(role, reports).isEmpty())
                .map(Role::name).toList();
    }

    /** Fails if a report contradicts a fate, or repeats another. */
    public static void expectNoFalseAlarm() {
        List<Report> reports = EVIDENCE.reports().stream()
                .filter(report -> report.isProof() || "deadlock".equals(report.fields().get("after"))).toList();
        Map<String, Fate> fates = new TreeMap<>();
        roles().forEach(role -> fates.put(role.name(), role.fate()));
        Set<String> seen = new HashSet<>();
        List<String> alarms = new ArrayList<>();
        for (Report report : reports) {
            String finding = report.thread() + " " + report.verdict();
            if (!fates.getOrDefault(report.thread(), Fate.RUNS).allows(report.verdict())) {
                alarms.add(finding);
            } else if (!seen.add(finding)) {
                alarms.add(finding + " again");
            }
        }
        if (!alarms.isEmpty()) {
            throw new AssertionError("false alarms: " + alarms);
        }
    }

    private static void expectDetails() {
        boolean isG1 = ManagementFactory.getGarbageCollectorMXBeans().get(0).getName().startsWith("G1");
        Map<String, List<Report>> reports = reportsByThread();
        roles().filter(role -> role.fate().isReported()).forEach(role -> proof(role, reports).orElseThrow()
                .expect("kind=deadlock", "trigger=cycle", "tracer=" + (isG1 ? "g1" : "safepoint"), "total=false")
                .expect("thread.id=" + role.id()).expect(role.pairs().toArray(String[]::new)));
    }

    private static Map<String, String> placesOfStuckThreads() {
        Map<String, String> places = new TreeMap<>();
        roles().filter(role -> !role.fate().ends()).forEach(role -> {
            ThreadInfo info = Objects.requireNonNull(info(role), role.name() + " has ended");
            places.put(role.name(), info.getThreadState() + " on " + info.getLockName());
        });
        return places;
    }

    /** Runs each scene's release, and waits for the threads that must end. */
    public static void release() throws Exception {
        roles().filter(role -> role.fate() == Fate.WAKES || role.fate() == Fate.STRANDED)
                .filter(role -> !isAlive(role)).findAny().ifPresent(role -> {
                    throw new AssertionError(role.name() + " ended before the release");
                });
        for (Scene scene : SCENES) {
            scene.release();
        }
        roles().filter(role -> role.fate().ends())
                .forEach(role -> Await.until(role.name() + " to end", () -> !isAlive(role)));
    }
}
