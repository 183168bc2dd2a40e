package io.aligateway.console;

import com.google.javascript.jscomp.AbstractCommandLineRunner;
import com.google.javascript.jscomp.BlackHoleErrorManager;
import com.google.javascript.jscomp.CheckLevel;
import com.google.javascript.jscomp.Compiler;
import com.google.javascript.jscomp.CompilerOptions;
import com.google.javascript.jscomp.DiagnosticGroups;
import com.google.javascript.jscomp.NodeTraversal;
import com.google.javascript.jscomp.Result;
import com.google.javascript.jscomp.SourceFile;
import com.google.javascript.jscomp.Var;
import com.google.javascript.jscomp.deps.ModuleLoader;
import com.google.javascript.rhino.Node;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Checks a folder of ES modules with Closure Compiler. */
final class ScriptLinter {

    /** The globals that the compiler does not know: Leaflet's, and the browser's that it declares only on {@code window}. */
    private static final String GLOBALS = """
            var L;
            var addEventListener, removeEventListener, dispatchEvent, getSelection, matchMedia, open, print;
            var localStorage, sessionStorage, devicePixelRatio, innerWidth, innerHeight, scrollTo, scrollBy, scrollX, scrollY;
            """;

    /** The compiler cannot parse a module's own {@code await}. In a line that is not indented, it reads {@code void}. */
    private static final Pattern TOP_LEVEL_AWAIT =
            Pattern.compile("(?m)^(?!\\s)(?!.*(=>|\\bfunction\\b)).*\\bawait\\b");

    private ScriptLinter() {}

    /** Each as {@code FILE:LINE: what is wrong}. */
    static List<String> findings(Path folder) throws IOException {
        List<SourceFile> modules = new ArrayList<>();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(path -> path.toString().matches(".*\\.m?js"))
                    .sorted()
                    .toList()) {
                modules.add(SourceFile.fromCode(
                        folder.relativize(file).toString(), withoutTopLevelAwait(Files.readString(file))));
            }
        }
        if (modules.isEmpty()) {
            throw new IOException(folder + " has no scripts");
        }
        List<SourceFile> globals =
                new ArrayList<>(AbstractCommandLineRunner.getBuiltinExterns(CompilerOptions.Environment.BROWSER));
        globals.add(SourceFile.fromCode("globals.js", GLOBALS));
        Result result = new Compiler(new BlackHoleErrorManager()).compile(globals, modules, options());
        List<String> findings = new ArrayList<>();
        Stream.concat(result.errors.stream(), result.warnings.stream())
                .forEach(fault -> findings.add(
                        fault.getSourceName() + ":" + fault.getLineNumber() + ": " + fault.getDescription()));
        modules.forEach(module -> findings.addAll(unusedNames(module)));
        return findings;
    }

    private static String withoutTopLevelAwait(String code) {
        return TOP_LEVEL_AWAIT
                .matcher(code)
                .replaceAll(line -> Matcher.quoteReplacement(line.group().replaceAll("\\bawait\\b", "void ")));
    }

    private static CompilerOptions options() {
        CompilerOptions options = new CompilerOptions();
        options.setChecksOnly(true);
        options.setContinueAfterErrors(true);
        options.setLanguageIn(CompilerOptions.LanguageMode.UNSTABLE);
        options.setLanguageOut(CompilerOptions.LanguageMode.NO_TRANSPILE);
        options.setModuleResolutionMode(ModuleLoader.ResolutionMode.BROWSER);
        options.setCheckSymbols(true);
        options.setAllowDynamicImport(true);
        options.setChunkOutputType(CompilerOptions.ChunkOutputType.ES_MODULES);
        options.setCheckSuspiciousCode(true);
        Stream.of(
                        DiagnosticGroups.CHECK_VARIABLES,
                        DiagnosticGroups.UNDEFINED_VARIABLES,
                        DiagnosticGroups.CONST,
                        DiagnosticGroups.CHECK_USELESS_CODE)
                .forEach(group -> options.setWarningLevel(group, CheckLevel.WARNING));
        return options;
    }

    /** The compiler's own check leaves out imports and functions, so its scopes are asked instead. */
    private static List<String> unusedNames(SourceFile module) {
        Compiler compiler = new Compiler(new BlackHoleErrorManager());
        compiler.initOptions(options());
        Node script = compiler.parse(module);
        Set<Var> declared = new LinkedHashSet<>();
        Set<Var> used = new HashSet<>();
        NodeTraversal.traverse(compiler, script, new NodeTraversal.AbstractPostOrderCallback() {
            @Override
            public void visit(NodeTraversal traversal, Node node, Node parent) {
                Var name = node.isName() || node.isImportStar()
                        ? traversal.getScope().getVar(node.getString())
                        : null;
                if (name == null || name.getNameNode() == null || isParameter(name.getNameNode()) || isForeign(node)) {
                    return;
                }
                if (name.getNameNode() == node && !isExported(node)) {
                    declared.add(name);
                } else if (!(parent.isAssign() && parent.getFirstChild() == node)) {
                    used.add(name);
                }
            }
        });
        return declared.stream()
                .filter(name -> !used.contains(name))
                .map(name -> module.getName() + ":" + name.getNameNode().getLineno() + ": " + name.getName()
                        + " is never used")
                .toList();
    }

    /** The first name in {@code import {a as b}} is the other module's. */
    private static boolean isForeign(Node name) {
        return name.getParent().isImportSpec() && name.getParent().getFirstChild() == name;
    }

    private static boolean isExported(Node name) {
        return declaration(name).getParent().isExport();
    }

    private static boolean isParameter(Node name) {
        return declaration(name).isParamList() || declaration(name).isCatch();
    }

    private static Node declaration(Node name) {
        Node declaration = name.getParent();
        while (declaration.isRest()
                || declaration.isStringKey()
                || declaration.isDestructuringPattern()
                || declaration.isDestructuringLhs()
                || declaration.isDefaultValue()) {
            declaration = declaration.getParent();
        }
        return declaration;
    }
}
