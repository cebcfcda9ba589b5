/** The words that headers are known by. Letter case and accents do not count. */

import type { Role } from "../options.ts";

/** The plain names, which are taken before any other. */
export const PLAIN_NAMES: Readonly<Record<Role, string>> = {
  x: "x easting",
  y: "y northing",
  latitude: "latitude lat",
  longitude: "longitude lon long lng",
  position: "",
  demand: "demand weight load population",
  name: "name",
  id: "id",
};

/** The names in other languages and habits. A demand is never taken by one of these, only suggested. */
export const OTHER_NAMES: Readonly<Record<Role, string>> = {
  x: "xcoord rechtswert ostwert",
  y: "ycoord hochwert nordwert",
  latitude:
    "ylat ylatitude latdd latdeg latd breite breitengrad geobreite latitud latitudine breedte breedtegraad szerokość " +
    "широта enlem 纬度 緯度 北纬 北緯 南纬 南緯 위도 북위 남위",
  longitude:
    "xlon xlong xlongitude londd longdd londeg lngdeg longdeg lond lngd longd länge laenge längengrad laengengrad geolänge longitud longitudine " +
    "lengte lengtegraad długość долгота довгота boylam 经度 經度 経度 东经 東經 東経 西经 西經 西経 경도 동경 서경",
  position: "position coordinates coordinate coords location point geopoint geometry geom wkt gps latlon latlng " +
    "latlong koordinaten coordonnées coordenadas coördinaten współrzędne координаты 坐标 座標 经纬度 좌표",
  demand: "pop inhabitants residents households people users customers devices capacity volume traffic quantity " +
    "count bedarf nachfrage einwohner kapazität gewicht demande habitants capacité poids demanda población " +
    "população habitantes capacidad capacidade peso domanda popolazione abitanti capacità vraag inwoners " +
    "capaciteit popyt ludność pojemność спрос население вместимость 需求 需要 人口 容量 人数 수요 인구 용량",
  name: "bezeichnung nom nombre nome naam nazwa название наименование имя назва 名称 名稱 名前 名字 站名 地名 " +
    "施設名 駅名 이름 명칭 시설명",
  id: "identifier kennung identifiant identificador identificativo identificatie identyfikator идентификатор " +
    "编号 編號 识别码 識別子 아이디 식별자",
};

/** Words that may stand beside a name without changing what the column holds: units, years and the like. */
export const FILLER = new RegExp(
  "^(site|sensor|in|per|day|month|year|coord|coordinate|pos|position|utm|wgs84|dd|decimal|deg|degrees?|north|east|" +
    "k?m|mi|ft|metres?|meters?|[kmgt]i?b(ps|it)?|[km]?wh?|kg|t|tons?|tonnes?|units?|people|\\d{4})$",
);
