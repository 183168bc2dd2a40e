package io.aligateway.ng911.held;

import io.aligateway.meaning.PhoneNumbers;
import io.aligateway.ng911.xml.Element;
import io.aligateway.ng911.xml.Xml;
import io.aligateway.text.Failures;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A {@code locationRequest}.
 *
 * @param types in the order asked; none for any
 * @param device null if it names none
 */
public record HeldRequest(List<HeldRequest.Type> types, boolean exact, HeldRequest.@Nullable Device device) {

    public static final String MEDIA_TYPE = "application/held+xml";

    /** What a GET of a location URI stands for (RFC 6753, section 3.2). */
    public static final HeldRequest OF_GET = new HeldRequest(List.of(Type.GEODETIC, Type.CIVIC), false, null);

    static final String NAMESPACE = "urn:ietf:params:xml:ns:geopriv:held";
    static final String IDENTIFIERS = NAMESPACE + ":id";

    /** {@code tel} is in no standard, but clients send it. */
    private static final Set<String> WITH_NUMBERS = Set.of("uri", "msisdn", "mdn", "min", "tel");

    private static final Pattern RESPONSE_TIME = Pattern.compile("|emergencyRouting|emergencyDispatch|\\+?\\d+");

    /** A form of location. */
    public enum Type {
        CIVIC("civic"),
        GEODETIC("geodetic"),
        URI("locationURI");

        private final String word;

        Type(String word) {
            this.word = word;
        }

        String word() {
            return word;
        }
    }

    /** Who is asked about: ten digits, and the identifier that had them. */
    public record Device(String number, String identifier, String value) {

        /** Leaves the number out. */
        @Override
        public String toString() {
            return "Device";
        }
    }

    /** Reads a request, and ignores whatever it does not know (RFC 5985, section 5.1). Throws a {@link HeldException} for a bad one. */
    public static HeldRequest read(byte[] body) {
        Element root;
        try {
            root = Xml.parse(body, 1);
        } catch (IllegalArgumentException e) {
            throw new HeldException(HeldException.Code.XML_ERROR, Failures.describe(e));
        }
        if (!root.name().equals("locationRequest") || !root.namespace().equals(NAMESPACE)) {
            throw new HeldException(
                    HeldException.Code.UNSUPPORTED_MESSAGE,
                    "the root must be locationRequest, in the namespace " + NAMESPACE);
        }
        if (!RESPONSE_TIME.matcher(root.attribute("responseTime")).matches()) {
            throw invalid("responseTime must be emergencyRouting, emergencyDispatch or milliseconds");
        }
        Optional<Element> type = root.child("locationType");
        List<Type> types = types(type.map(Element::text).orElse(""));
        boolean exact = switch (type.map(element -> element.attribute("exact")).orElse("")) {
            case "true", "1" -> true;
            case "false", "0", "" -> false;
            default -> throw invalid("exact must be true or false");
        };
        return new HeldRequest(
                types,
                exact && !types.isEmpty(),
                root.child("device").map(HeldRequest::device).orElse(null));
    }

    private static List<Type> types(String text) {
        List<String> words = List.of(text.split(" ", -1));
        return text.isEmpty() || words.contains("any")
                ? List.of()
                : words.stream()
                        .map(word -> Stream.of(Type.values())
                                .filter(type -> type.word.equals(word))
                                .findFirst()
                                .orElseThrow(() -> invalid(
                                        "locationType must be any, or a list of civic, geodetic and locationURI")))
                        .distinct()
                        .toList();
    }

    /** Two numbers are two devices, and an answer for one might be taken for the other's. */
    private static Device device(Element device) {
        List<Device> named = device.children()
                .filter(id -> WITH_NUMBERS.contains(id.name()))
                .flatMap(id -> Stream.ofNullable(numberOf(id)).map(number -> new Device(number, id.name(), id.text())))
                .toList();
        if (named.stream().map(Device::number).distinct().count() != 1) {
            throw noDevice();
        }
        return named.get(0);
    }

    /** An MSISDN starts with its country code, so ten digits there are not North American. */
    private static @Nullable String numberOf(Element id) {
        return id.name().equals("msisdn") && id.text().length() == 10 ? null : PhoneNumbers.inUri(id.text());
    }

    public static HeldException noDevice() {
        return new HeldException(
                HeldException.Code.BAD_IDENTIFIER,
                "device must name one North American number or pANI, as <uri>tel:+1NPANXXXXXX</uri>");
    }

    private static HeldException invalid(String message) {
        return new HeldException(HeldException.Code.XML_ERROR, message);
    }
}
