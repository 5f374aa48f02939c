/**
 * The words of headers in Spanish, Portuguese, French, Italian, Dutch, Polish and Russian, and the
 * commonest in some other languages, by the English that they stand for. Each is a pattern for one
 * word in lower case without accents.
 */
export const TRANSLATIONS: Readonly<Record<string, string>> = {
  '': 'de|del|des|du|da|do|dos|di|della|d|l|la|le|el|en|em|van|op|во|на',
  date: 'fecha|data|datum|dato|tarih|tanggal|дата|.*日[期付]',
  time: 'hora|heure|ora|tijd|godzina|время',
  day: 'dia|jour(nee)?|giorno|dag|dzien|день',
  week: 'semana|semaine|settimana|tydzien|неделя',
  month: 'mes|mois|mese|maand|miesiac|месяц',
  year: 'ano|annee|anno|jaar|rok|год',
  item: 'articulos?|artigos?|articles?|articol[oi]|artikel(en)?|towaru?|товара?|номенклатура|zbozi|var[ae]|urun|barang|商品|.*品名称?',
  product: 'productos?|produtos?|produits?|prodott[oi]|producten|produktu?|produk|продукт',
  code: 'codigo|codice|cod|clave|numero|nummer|referencia|kod[eu]?|код|номер',
  sku: 'артикул|商品[编編]..?',
  name: 'nombre|nome|nom|naam|nazwa|nazev|navn|adı|nama|наименование|название',
  description: 'descripcion|descricao|descrizione|designation|designacao|libelle|omschrijving',
  size: 'talla|tamano|tamanho|taille|taglia|maat|rozmiar|размер',
  colour: 'cor|couleur|colore|kleur|цвет',
  category: 'categoria|categorie|familia|famille|famiglia|groep|kategoria|категория',
  store:
    'tienda|sucursal|loja|filial|magasin|boutique|negozio|winkel|filiaal|vestiging|sklep|butik|магазина?|店舗名?|门店.*',
  point: 'punto|ponto',
  warehouse: 'almacen|bodega|armazem|entrepot|magazzino|magazijn|magazyn|склада?',
  customer:
    'clientes?|clienti|clients|klant(en)?|debiteur|klient|zakaznik|musteri|pelanggan|pembeli|клиент|покупатель|контрагент',
  seller: 'vendedor|vendeur|venditore|verkoper',
  supplier: 'proveedor|fornecedor|fournisseur|fornitore|leverancier|dostawca|поставщик',
  payment: 'pago|pagamento|paiement|betaling|betaalwijze|platnosci?|pembayaran|оплат[аы]',
  order: 'pedido|orden|encomenda|commande|ordine|bestelling|заказа?',
  invoice: 'factura|fatura|facture|fattura|factuur|scontrino|documento|paragon|чека?',
  status: 'estado|statut|stato|situacao|статус',
  type: 'tipo|soort|тип',
  quantity:
    'cantidad|cant|quantidade|qtde?|quantites?|qte|quantita|qta|aantal|hoeveelheid|ilosc|mnozstvi|antall?|miktar|adet|jumlah|kuantum|количество|кол|.*数量|.*销量',
  units: 'unidades|unid?|uds|piezas|pecas|unites|unita|pezzi|stuks|eenheden|sztuk|szt|штук|шт',
  unit: 'unidade?|unite|unitario|unitaire|eenheid|jednostka|enhet|birim|satuan|ед|единица|[单単]位',
  measure: 'medida|mesure|misura|miary|изм|измерения',
  sold: 'vendid[oa]s?|vendue?s?|vendut[oaie]|verkochte?|afzet|sprzedan[oaey]|продан\\p{L}*',
  sales: 'ventas?|vendas?|ventes?|vendit[ae]|verkoop|verkopen|sprzedazy?|продажи?',
  ordered: 'pedidas?|commandees?|ordinat[ae]|besteld',
  demand: 'demanda|demande|domanda|vraag',
  out: 'salidas?|saidas?|sorties?|uscite|расход',
  received: 'entradas|recibid[oa]s?|recebid[oa]s?|entrees|entrate|ontvangen|приход',
  returns: 'devolucion(es)?|devolucao|devolucoes|retours?|resi|zwroty|возврат',
  waste: 'mermas?|perdas?|pertes?|scarti|derving',
  stock: 'existencias?|inventario|estoque|inventaire|giacenza|scorte|voorraad|остаток',
  start: 'inicial|iniziale|debut|begin|начальныи|начало',
  end: 'finale|fin|eind|конечныи|конец',
  soldout: 'agotad[oa]|esgotad[oa]|ruptura|rupture|epuisee?|esaurit[oa]|uitverkocht',
  available: 'disponibles?|disponivel|disponibile|beschikbaar',
  closed: 'cerrado|fechado|ferme|chiuso|gesloten',
  price: 'precio|preco|prix|prezzo|prijs|pvp|cena|pris|fiyatı?|harga|цена|.*[单単][价価]',
  money:
    'importe|monto|montant|importo|bedrag|omzet|ingresos|receita|faturamento|facturacion|affaires|ricavi|fatturato|ttc|ht|iva|tva|btw|wartosc|сумма|выручка|стоимость|руб|incasso|imponibile|belopp|tutar|nominal|.*金[额額]',
  cost: 'coste|costo|custo|cout',
  value: 'valor|vlr|valeur|valore|waarde',
  total: 'totale|totaal|celkem|итого|всего',
  discount: 'descuento|desconto|remise|sconto|korting|скидка',
  promotion: 'promocion|promocao|promozione|actie|акция',
  holiday: 'festivo|feriado|ferie|feestdag',
  forecast:
    'prevision|previsao|previsione|pronostico|previst[oa]s?|prevues?|estimad[oa]s?|estimees?|stimat[oaie]|verwachte?|прогноз|план',
};

/** Dutch joins these to the word before them, as in "artikelnaam". */
export const JOINED_ENDINGS =
  /(?<=\p{L}{3})(naam|omschrijving|prijs|bedrag|voorraad|datum|aantal|nummer|groep)\b/gu;
