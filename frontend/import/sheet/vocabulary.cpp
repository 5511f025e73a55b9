#include "import/sheet/vocabulary.hpp"

#include <algorithm>
#include <unordered_map>

#include "import/benchmark_tree.hpp"
#include "source/unicode.hpp"

namespace shopc {
namespace {

constexpr std::array<std::pair<Topic, std::string_view>, 22> kWordsByTopic{{
    {Topic::kJobLabel,
     "job jobs order orders item items part parts product products task tasks batch lot plot project article sku "
     "wo so workorder auftrag aufträge auftragsnummer auftragsnr artikel teil produkt pedido ordem orden tarefa "
     "tarea trabajo trabalho produto producto peça pieza commande tâche produit pièce ordre commessa ordine lavoro "
     "prodotto opdracht zlecenie zadanie заказ работа деталь sipariş 订单 工件 作业 ジョブ 注文 pekerjaan"},
    {Topic::kId,
     "id no nr num number # nº n° index idx code ref reference name serial sno row line nummer numero número "
     "numéro código codigo № 编号 番号"},
    {Topic::kMachineLabel,
     "machine machines mc mach station stations stage stages resource resources workcenter workcentre center "
     "centre workstation wc equipment maschine maschinen arbeitsplatz anlage máquina maquina máquinas maquinas "
     "estación etapa poste macchina maszyna станок машина makine mesin 机器 设备 機械"},
    {Topic::kMachineKind,
     "saw sawing lathe turn turning mill milling drill drilling press pressing cut cutting cutter sew sewing weld "
     "welding grind grinding grinder sand sanding paint painting varnish varnishing polish polishing print "
     "printing printer bind binding binder pack packing packaging assembly assembling finishing inspection testing "
     "oven kiln furnace mix mixing mixer wash washing dry drying dryer cnc laser bend bending punch punching "
     "plating coating moulding molding casting forging boring shaping planing machining wrap wrapping ironing "
     "digger crane säge sägen drehen fräse fräsen bohren presse schleifen montage torno fresa fresadora corte "
     "costura pintura prensa taladro tornio"},
    {Topic::kStep,
     "step operation op oper opn seq sequence routing position pos vorgang arbeitsgang schritt operação operacao "
     "operación opération paso passo fase"},
    {Topic::kRoute,
     "route routes routing routings steps operations ops sequence sequences seq path flow arbeitsplan reihenfolge "
     "maschinenfolge ablauf ruta rutas rota roteiro secuencia sequência gamme percorso маршрут 工艺路线"},
    {Topic::kWorking, "processing process run cycle standard std planned required"},
    {Topic::kSpeed, "speed throughput velocity pph uph geschwindigkeit durchsatz velocidad velocidade cadence"},
    {Topic::kTime,
     "time times duration durations dur zeiten tiempos tempos processing process proc run runtime pt cycle "
     "standard std planned required "
     "zeit dauer bearbeitungszeit laufzeit tempo tiempo duração duracao duración duracion temps durée duree durata "
     "tijd duur czas время süre waktu 时间 工时 時間"},
    {Topic::kSetup, "setup setups changeover rüsten rüstzeit preparação preparación réglage attrezzaggio наладка"},
    {Topic::kProbability,
     "probability probabilities prob wahrscheinlichkeit probabilidade probabilidad probabilité probabilità "
     "вероятность"},
    {Topic::kTransport, "transport transportation transportzeit transporte"},
    {Topic::kDue,
     "due duedate termin liefertermin fällig fälligkeit fälligkeitsdatum prazo plazo vencimiento vencimento "
     "échéance echeance délai scadenza срок 交期 交货期 納期 dj"},
    {Topic::kRelease, "release released releasedate arrival freigabe ready rj"},
    {Topic::kDeadline, "deadline"},
    {Topic::kQuantity,
     "quantity qty quantities pcs pieces units menge anzahl stückzahl quantidade qtd qtde cantidad quantité "
     "quantite qté quantità aantal ilość количество adet 数量"},
    {Topic::kPiece, "pc pcs piece unit part item each ea stk stück pç peça pieza ud pz pièce шт"},
    {Topic::kTotal,
     "total totals subtotal sum average summe gesamt gesamtergebnis zwischensumme totaal totale totalt somme soma "
     "suma razem итого 合计 合計 कुल σ ergebnis"},
    {Topic::kRent,
     "rent rents rental rate rates hire cost costs price charge miete mietkosten kosten preis stundensatz aluguel "
     "custo preço alquiler costo coste renta precio tarifa loyer location coût prix tarif noleggio affitto huur "
     "hyra czynsz koszt аренда стоимость kira sewa किराया 租金 賃料"},
    {Topic::kOtherFigure,
     "price cost costs value amount revenue profit margin penalty priority rank rating date week year month kg "
     "weight length width height thickness diameter size volume area temperature customer client phone zip "
     "postcode status revision version start end finish completion lead slack lateness tardiness rent rate preis "
     "kosten wert priorität datum kw gewicht kunde preço custo valor prioridade data peso cliente precio prioridad "
     "fecha prix coût priorité poids prezzo priorità"},
    {Topic::kFiller,
     "of on in at for the per by to a an de da do del du la le en em pro je por par à auf für в за на until di"},
    {Topic::kPer, "per pro je por par"},
}};

constexpr std::array<std::string_view, 2> kWideBrackets{"（", "）"};
bool is_wide_bracket(std::string_view text) {
  return text.starts_with(kWideBrackets[0]) || text.starts_with(kWideBrackets[1]);
}
bool is_capital(char letter) { return letter >= 'A' && letter <= 'Z'; }
bool is_small(char letter) { return letter >= 'a' && letter <= 'z'; }

}  // namespace

bool is_about(std::string_view word, Topic topic) {
  static const std::unordered_map<std::string, unsigned> kTopicsByWord = [] {
    std::unordered_map<std::string, unsigned> topics;
    for (const auto& [listed, words] : kWordsByTopic)
      for (const std::string_view known : numbers_in(words))
        topics[case_folded(known)] |= 1U << static_cast<unsigned>(listed);
    return topics;
  }();
  const auto found = kTopicsByWord.find(std::string(word));
  return found != kTopicsByWord.end() && (found->second >> static_cast<unsigned>(topic) & 1U) != 0;
}

std::optional<TimeUnit> local_time_unit(std::string_view word) {
  static constexpr std::array<std::string_view, 4> kSpellings{
      " sek sekunde sekunden seg segundo segundos seconde secondes secondi сек 秒 ",
      " minuten minuto minutos minuti minuter мин минут 分 分钟 ",
      " hourly std stunde stunden hora horas heure heures ora ore uur godz godzinę hodinu timme saat jam ч час "
      "часов 小时 ",
      " daily tag tage dia dias día días jour jours giorno giorni dag dagen dni день дней 天 "};
  if (word.ends_with('.')) word.remove_suffix(1);
  if (const std::optional<TimeUnit> unit = time_unit_named(word)) return unit;
  const std::string wanted = " " + case_folded(word) + " ";
  for (int unit = 0; unit < size_of(kSpellings) && word.find(' ') == std::string_view::npos; ++unit)
    if (kSpellings[unit].find(wanted) != std::string_view::npos) return static_cast<TimeUnit>(unit);
  return std::nullopt;
}

bool has_currency_sign(std::string_view text) {
  return std::ranges::any_of(
      std::array{"$", "€", "£", "¥", "₹", "₽", "₺", "₩", "¤", "EUR", "USD", "GBP", "CHF", "INR", "Rs"},
      [&](std::string_view sign) { return text.find(sign) != std::string_view::npos; });
}

std::vector<LabelWord> words_in(std::string_view label) {
  constexpr std::string_view kBreaks = " _-.,:;/\\()[]";
  std::vector<LabelWord> words;
  bool is_in_brackets = false;
  for (std::size_t at = 0; at < label.size();) {
    if (const std::string_view wide = label.substr(at, kWideBrackets[0].size()); is_wide_bracket(wide)) {
      is_in_brackets = wide == kWideBrackets[0];
      at += wide.size();
      continue;
    }
    if (kBreaks.find(label[at]) != std::string_view::npos) {
      is_in_brackets =
          label[at] == '(' || label[at] == '[' || (is_in_brackets && label[at] != ')' && label[at] != ']');
      ++at;
      continue;
    }
    std::size_t end = at + 1;
    while (end < label.size() && kBreaks.find(label[end]) == std::string_view::npos &&
           !is_wide_bracket(label.substr(end)) &&
           !(end > at + 1 && is_small(label[end - 1]) && is_capital(label[end])))
      ++end;
    const std::string_view text = label.substr(at, end - at);
    at = end;
    // "Set-up" and "M/C".
    const std::string joined = words.empty() ? "" : words.back().folded + case_folded(text);
    if (joined == "setup" || joined == "mc" || joined == "subtotal") {
      words.back() = {joined, {words.back().text.data(), text.data() + text.size()}, is_in_brackets};
    } else {
      words.push_back({case_folded(text), text, is_in_brackets});
    }
  }
  return words;
}

bool mentions(std::string_view label, Topic topic) {
  return std::ranges::any_of(words_in(label), [&](const LabelWord& word) { return is_about(word.folded, topic); });
}

std::optional<SeriesLabel> as_series(std::string_view label) {
  static constexpr std::array<std::string_view, 5> kRoman{"I", "II", "III", "IV", "V"};
  label = trimmed(label.substr(0, label.find(" (")));
  const auto stem_before = [&](std::size_t end) {
    std::string stem;
    for (const LabelWord& word : words_in(label.substr(0, end)))
      stem += word.folded == "#" || word.folded == "no" ? "" : word.folded;
    return stem;
  };
  if (const std::size_t digits = label.find_last_not_of("0123456789") + 1; digits < label.size())
    return SeriesLabel{stem_before(digits), whole_number(label.substr(digits))};
  const std::size_t last = label.find_last_of(" _-") + 1;
  const std::string_view ending = label.substr(last);
  if (const auto* roman = std::ranges::find(kRoman, ending); last > 0 && roman != kRoman.end())
    return SeriesLabel{stem_before(last), roman - kRoman.begin() + 1, true};
  if (ending.size() != 1 || !(is_capital(ending.front()) || is_small(ending.front()))) return std::nullopt;
  return SeriesLabel{stem_before(last), case_folded(ending).front() - 'a' + 1, true};
}

bool is_machine_name(std::string_view label) {
  const std::optional<SeriesLabel> series = as_series(label);
  if (series && (series->stem == "m" || is_about(series->stem, Topic::kMachineLabel) ||
                 is_about(series->stem, Topic::kMachineKind)))
    return true;
  std::vector<LabelWord> words = words_in(label);
  std::erase_if(words, [](const LabelWord& word) { return word.is_in_brackets; });
  return !words.empty() && (is_about(words.back().folded, Topic::kMachineKind) ||
                            (words.size() > 1 && is_about(words.front().folded, Topic::kMachineKind) &&
                             is_about(words.back().folded, Topic::kMachineLabel)));
}

bool is_job_name(std::string_view label) {
  const std::optional<SeriesLabel> series = as_series(label);
  return series && (series->stem == "j" || is_about(series->stem, Topic::kJobLabel));
}

bool is_total_label(std::string_view label, bool whole) {
  constexpr std::size_t kLongestWord = 20;
  if (label.size() > 6 && is_keyword(label.substr(0, 6), "grand ")) label.remove_prefix(6);
  // As in the "A Total" of a subtotal.
  if (const std::size_t space = label.rfind(' ');
      space != std::string_view::npos &&
      (is_keyword(label.substr(space + 1), "total") || is_keyword(label.substr(space + 1), "ergebnis")))
    return true;
  const std::string_view first = label.substr(0, label.find_first_of(" :(")), rest = label.substr(first.size());
  if (first.size() > kLongestWord || (whole && !rest.empty() && rest != ":")) return false;
  return is_about(case_folded(first), Topic::kTotal) || is_keyword(first, "sub-total");
}

bool is_rent_label(std::string_view label) {
  // Alone, each of these is as likely to be a job.
  if (std::ranges::any_of(std::array{"location", "hire", "charge", "kira", "sewa", "renta"},
                          [&](std::string_view word) { return is_keyword(label, word); }))
    return false;
  bool says_rent = false;
  for (const LabelWord& word : words_in(label)) {
    const bool is_rent = is_about(word.folded, Topic::kRent) || has_currency_sign(word.text);
    says_rent |= is_rent;
    const bool may_go_with_it = word.is_in_brackets || local_time_unit(word.folded) || word.folded == "unit" ||
                                is_about(word.folded, Topic::kFiller) ||
                                is_about(word.folded, Topic::kMachineLabel) || is_about(word.folded, Topic::kTime);
    if (!is_rent && !may_go_with_it) return false;
  }
  return says_rent;
}

}  // namespace shopc
