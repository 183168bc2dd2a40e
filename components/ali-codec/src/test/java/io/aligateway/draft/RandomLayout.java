package io.aligateway.draft;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Invents a layout: the usual fields in any order, with or without labels, a header line and line ends. */
final class RandomLayout {

    private record Part(String label, String field, int width, String options) {
        int length() {
            return label.length() + width;
        }
    }

    private final Random random;
    private final List<Part> parts = new ArrayList<>();

    private RandomLayout(Random random) {
        this.random = random;
    }

    static String yaml(Random random) {
        RandomLayout layout = new RandomLayout(random);
        layout.inventParts();
        return layout.arrange();
    }

    private String any(String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private void add(String field, int width, String... labels) {
        boolean right = width > 4 && width < 11 && !field.equals("companyId") && random.nextBoolean();
        parts.add(new Part(any(labels), field, width, right ? ", align: right" : ""));
    }

    private void addShaped(String field, String format, String... labels) {
        parts.add(new Part(any(labels), field, format.length(), ", format: \"" + format + "\""));
    }

    private void inventParts() {
        String phone = any("###-###-####", "(###) ###-####", "##########", "###.###.####");
        addShaped("number", phone, "", "", "TN:");
        if (random.nextBoolean()) {
            addShaped("pilotNumber", phone, "", "P#", "PILOT:", "KEY=");
        }
        if (random.nextInt(4) == 0) {
            addShaped("callbackNumber", phone, "", "CBN ", "CALLBACK:");
        }
        addShaped("date", any("MM/DD", "MM/DD/YY", "MM/DD/YYYY", "YYYY-MM-DD", "MMDDYYYY"), "", "DATE:");
        addShaped("time", any("HH:MM", "HH:MM:SS", "HHMM"), "", "TIME:");
        add("classOfService", 4, "", "", "CLASS:", "SVC=");
        add("customerName", random.nextInt(24, 27), "", "", "NAME:");
        add("address.houseNumber", random.nextInt(6, 11), "");
        add("address.prefixDirectional", 2, "");
        add("address.street", random.nextInt(20, 29), "");
        add("address.community", random.nextInt(19, 26), "", "CITY:");
        add("address.state", 2, "");
        add("address.location", 20, "", "LOC:");
        add("esn", 5, "", "ESN ", "ESN=");
        add("companyId", 5, "", "TEL=", "CO:");
        int style = random.nextInt(4);
        for (String axis : List.of("latitude", "longitude")) {
            String label = (axis.equals("latitude")
                            ? List.of("", "LAT:", "Y=", "LAT ")
                            : List.of("", "LON:", "X=", "LON "))
                    .get(style);
            if (random.nextBoolean()) {
                addShaped("geo." + axis, "+000.000000", label);
            } else {
                parts.add(new Part(label, "geo." + axis, 11, any("", ", align: right")));
            }
        }
        add("geo.uncertaintyMeters", 6, "", "UNC:", "METERS ");
        add("geo.confidencePercent", 3, "", "CF=", "PERCENT ");
        add("agencies.police", 24, "", "LAW:", "POLICE:");
        Collections.shuffle(parts, random);
    }

    private String arrange() {
        int width = random.nextInt(32, 65);
        String end = any("CR", "CR", "CRLF", "LF", "none");
        StringBuilder yaml = new StringBuilder("name: invented\nheader: " + random.nextBoolean() + "\nlines:\n");
        int at = width;
        for (Part part : parts) {
            if (at + part.length() > width) {
                yaml.append("  - width: %d\n    end: %s\n    items:\n".formatted(width, end));
                at = 0;
            }
            if (!part.label().isEmpty()) {
                yaml.append("      - {label: \"%s\", at: %d}\n"
                        .formatted(part.label().strip(), at + 1));
            }
            yaml.append("      - {field: %s, at: %d-%d%s}\n"
                    .formatted(part.field(), at + part.label().length() + 1, at + part.length(), part.options()));
            at += part.length() + random.nextInt(1, 4);
        }
        return yaml.toString();
    }
}
