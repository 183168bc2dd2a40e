package io.aligateway.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Every field of an {@link AliRecord}. Its path is its name in JSON, in layouts and in findings. */
public enum Field {
    LAYOUT("layout"),
    RESPONSE_TYPE("responseType", ValueType.DIGIT),
    POSITION("position", ValueType.POSITION),
    FUNCTION("function"),
    NUMBER("number", ValueType.PHONE),
    PILOT_NUMBER("pilotNumber", ValueType.PHONE),
    CALLBACK_NUMBER("callbackNumber", ValueType.PHONE),
    CLASS_CODE("classCode"),
    CLASS_OF_SERVICE("classOfService"),
    SERVICE("service"),
    DATE("date", ValueType.DATE),
    TIME("time", ValueType.TIME),
    CUSTOMER_NAME("customerName"),
    COMPANY_ID("companyId"),
    COMMENTS("comments"),
    ESN("esn", ValueType.SERIAL),
    RECORD_TIME("recordTime"),
    TRUNK("trunk"),

    HOUSE_NUMBER("address.houseNumber"),
    HOUSE_NUMBER_SUFFIX("address.houseNumberSuffix"),
    PREFIX_DIRECTIONAL("address.prefixDirectional"),
    STREET("address.street"),
    STREET_SUFFIX("address.streetSuffix"),
    POST_DIRECTIONAL("address.postDirectional"),
    COMMUNITY("address.community"),
    STATE("address.state"),
    LOCATION("address.location"),
    ZIP("address.zip"),

    LATITUDE("geo.latitude", ValueType.DECIMAL),
    LONGITUDE("geo.longitude", ValueType.DECIMAL),
    UNCERTAINTY_METERS("geo.uncertaintyMeters", ValueType.DECIMAL),
    CONFIDENCE_PERCENT("geo.confidencePercent", ValueType.DECIMAL),
    ELEVATION("geo.elevation", ValueType.DECIMAL),
    SPEED("geo.speed", ValueType.DECIMAL),
    HEADING("geo.heading", ValueType.DECIMAL),
    GEO_SOURCE("geo.source"),
    VERTICAL_UNCERTAINTY_METERS("geo.verticalUncertaintyMeters", ValueType.DECIMAL),
    GEO_METHOD("geo.method"),

    PHASE("wireless.phase", ValueType.COUNT),
    CELL_SITE("wireless.cellSite"),
    SECTOR("wireless.sector"),
    SWITCH_ID("wireless.switchId"),
    SECTOR_DIRECTION("wireless.sectorDirection"),
    CARRIER_PHONE("wireless.carrierPhone", ValueType.PHONE),
    STATE_CODE("wireless.stateCode"),
    MAP_PAGE("wireless.mapPage"),
    MAP_GRID("wireless.mapGrid"),

    PSAP("agencies.psap"),
    POLICE("agencies.police"),
    FIRE("agencies.fire"),
    EMS("agencies.ems"),
    AGENCY_NOTE("agencies.note"),

    TYPE_OF_SERVICE("typeOfService"),
    EXCHANGE("exchange"),
    ORDER_NUMBER("orderNumber"),
    EXTRACT_DATE("extractDate", ValueType.DATE),
    COUNTY_ID("countyId"),
    SOURCE_ID("sourceId"),
    ZIP_PLUS_4("zipPlus4"),
    GENERAL_USE("generalUse"),
    CUSTOMER_CODE("customerCode"),
    TAR_CODE("tarCode"),
    RESERVED("reserved", ValueType.OPAQUE),
    ALT_NUMBER("altNumber", ValueType.PHONE),
    EXPANDED_EXTRACT_DATE("expandedExtractDate", ValueType.DATE),
    NENA_RESERVED("nenaReserved", ValueType.OPAQUE),
    COMPANY_ID_2("companyId2"),
    RESERVED_2("reserved2", ValueType.OPAQUE);

    /** Every field, in the order in which JSON has them. */
    public static final List<Field> ALL = List.of(values());

    private static final Map<String, Field> BY_PATH = new HashMap<>();

    static {
        for (Field field : ALL) {
            BY_PATH.put(field.path, field);
        }
    }

    private final String path;
    private final ValueType type;

    Field(String path) {
        this(path, ValueType.TEXT);
    }

    Field(String path, ValueType type) {
        this.path = path;
        this.type = type;
    }

    public static Optional<Field> withPath(String path) {
        return Optional.ofNullable(BY_PATH.get(path));
    }

    public String path() {
        return path;
    }

    public ValueType type() {
        return type;
    }

    @Nullable
    String canonical(@Nullable String value) {
        if (value == null || value.isEmpty()) {
            return null;
        }
        if (isVisible(value.charAt(0)) && isVisible(value.charAt(value.length() - 1))) {
            return type == ValueType.TEXT ? value : type.require(path, value);
        }
        if (value.isBlank()) {
            return null;
        }
        return type.require(path, type == ValueType.OPAQUE ? value.stripTrailing() : value.strip());
    }

    private static boolean isVisible(char c) {
        return c > ' ' && c <= '~';
    }
}
