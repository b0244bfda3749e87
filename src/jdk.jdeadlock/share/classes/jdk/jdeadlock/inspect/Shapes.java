/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.inspect;

import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import jdk.internal.deadlock.rules.Origin;
import jdk.internal.deadlock.rules.StackShape;
import jdk.jdeadlock.dump.DumpedThread;
import jdk.jdeadlock.dump.Heap;
import jdk.jdeadlock.dump.HeapClass;
import jdk.jdeadlock.dump.Instance;

/** Turns the stacks of a dump into those of a report, and marks the application's frames. */
final class Shapes {
    private static final int NATIVE_LINE = -2;
    /** Stack traces leave these out, as they do the frames of hidden classes. */
    private static final Pattern HIDDEN = Pattern.compile("java\\.lang\\.Thread\\.runWith"
            + "|jdk\\.internal\\.vm\\.Continuation\\..*|java\\.lang\\.VirtualThread(\\.yieldContinuation|\\$.*)"
            + "|java\\.lang\\.invoke\\..*\\$Holder\\..*");

    private final Heap heap;
    private final Map<String, String> modulesByPackage = new HashMap<>();
    private final Map<List<DumpedThread.Frame>, StackShape> shapes = new IdentityHashMap<>();
    private final Origin main;

    Shapes(Heap heap) {
        this.heap = heap;
        // A dump does not say which module a class is in, and few packages have moved since there are modules.
        for (ModuleReference module : ModuleFinder.ofSystem().findAll()) {
            module.descriptor().packages().forEach(name -> modulesByPackage.put(name, module.descriptor().name()));
        }
        Instance mainClass = Field.MAIN_CLASS.orNull(Field.MAIN_CLASS.holder(heap));
        main = mainClass == null || mainClass.mirrored() == null ? null : originOf(mainClass.mirrored());
    }

    StackShape of(DumpedThread thread) {
        return shapes.computeIfAbsent(thread.frames(), this::shape);
    }

    private StackShape shape(List<DumpedThread.Frame> frames) {
        List<StackTraceElement> stack = new ArrayList<>();
        boolean[] isApplication = new boolean[frames.size()];
        boolean[] isCalledByReference = new boolean[frames.size()];
        for (DumpedThread.Frame frame : frames) {
            HeapClass type = frame.type();
            boolean isJdk = isJdk(type);
            if (type.name().contains("/")) {
                isCalledByReference[Math.max(stack.size() - 1, 0)] |= !isJdk;
            } else if (!isJdk || !HIDDEN.matcher(type.name() + '.' + frame.method()).matches()) {
                isApplication[stack.size()] = !isJdk && originOf(type).isApplication(main);
                stack.add(new StackTraceElement(null, isJdk ? modulesByPackage.get(packageOf(type)) : null, null,
                        type.name(), frame.method(), frame.file(),
                        frame.isNative() ? NATIVE_LINE : Math.max(frame.line(), -1)));
            }
        }
        return new StackShape(List.copyOf(stack), isApplication, isCalledByReference);
    }

    private boolean isJdk(HeapClass type) {
        Instance loader = heap.loaderOf(type);
        return loader == null || loader.isA("jdk.internal.loader.ClassLoaders$PlatformClassLoader");
    }

    private Origin originOf(HeapClass type) {
        Instance url = Field.CODE_LOCATION.orNull(Field.CODE_SOURCE.orNull(heap.protectionDomainOf(type)));
        return new Origin(packageOf(type), url == null ? null : Field.URL_PROTOCOL.text(url) + ':'
                + Field.URL_PATH.text(url), type.isA("java.lang.ClassLoader"));
    }

    private static String packageOf(HeapClass type) {
        return type.name().substring(0, Math.max(type.name().lastIndexOf('.'), 0));
    }
}
