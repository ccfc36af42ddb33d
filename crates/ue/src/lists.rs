//! Many short lists in one allocation.

#[derive(Clone, Debug)]
pub(crate) struct Lists<T> {
    /// By list, and one more.
    starts: Vec<u32>,
    items: Vec<T>,
}

impl<T> Default for Lists<T> {
    fn default() -> Self {
        Self {
            starts: vec![0],
            items: Vec::new(),
        }
    }
}

impl<T: Copy> Lists<T> {
    /// `count` lists from pairs of list and item. Each list keeps the order of its items.
    pub(crate) fn grouped(count: usize, pairs: impl Iterator<Item = (u32, T)> + Clone) -> Self {
        // Each count sits two places on, so that filling turns the sums into the starts.
        let mut starts = vec![0; count + 2];
        (pairs.clone()).for_each(|(list, _)| starts[list as usize + 2] += 1);
        (1..starts.len()).for_each(|list| starts[list] += starts[list - 1]);
        let first = pairs.clone().next();
        let mut items = first.map_or(Vec::new(), |(_, item)| {
            vec![item; starts[count + 1] as usize]
        });
        for (list, item) in pairs {
            let place = &mut starts[list as usize + 1];
            items[*place as usize] = item;
            *place += 1;
        }
        starts.pop();
        Self { starts, items }
    }

    #[inline]
    pub(crate) fn push(&mut self, list: impl IntoIterator<Item = T>) {
        self.items.extend(list);
        self.starts.push(self.items.len() as u32);
    }

    #[inline]
    pub(crate) fn push_slice(&mut self, list: &[T]) {
        self.items.extend_from_slice(list);
        self.starts.push(self.items.len() as u32);
    }

    /// Adds a list of the items that `keep` accepts, with no branch to mispredict.
    #[inline]
    pub(crate) fn push_where(&mut self, list: &[T], keep: impl Fn(T) -> bool) {
        let mut end = self.items.len();
        self.items.extend_from_slice(list);
        for &item in list {
            self.items[end] = item;
            end += usize::from(keep(item));
        }
        self.items.truncate(end);
        self.starts.push(end as u32);
    }

    /// Keeps the items whose place among all `keep` accepts. It is asked once for each, in order.
    #[inline]
    pub(crate) fn retain(&mut self, mut keep: impl FnMut(usize) -> bool) {
        let (items, mut end) = (&mut self.items, 0);
        let mut kept_before = vec![0; items.len() + 1];
        for place in 0..items.len() {
            items[end] = items[place];
            end += usize::from(keep(place));
            kept_before[place + 1] = end as u32;
        }
        items.truncate(end);
        (self.starts.iter_mut()).for_each(|start| *start = kept_before[*start as usize]);
    }

    pub(crate) fn items_mut(&mut self) -> &mut [T] {
        &mut self.items
    }

    pub(crate) fn reserve(&mut self, lists: usize, items: usize) {
        self.starts.reserve(lists);
        self.items.reserve(items);
    }

    pub(crate) fn clear(&mut self) {
        self.starts.truncate(1);
        self.items.clear();
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.starts.len() - 1
    }

    #[inline]
    pub(crate) fn span(&self, list: usize) -> std::ops::Range<usize> {
        self.starts[list] as usize..self.starts[list + 1] as usize
    }

    #[inline]
    pub(crate) fn get(&self, list: usize) -> &[T] {
        &self.items[self.span(list)]
    }

    /// The lists taken two at a time.
    #[inline]
    pub(crate) fn pair(&self, index: usize) -> [&[T]; 2] {
        let bounds = &self.starts[2 * index..2 * index + 3];
        let both = &self.items[bounds[0] as usize..bounds[2] as usize];
        both.split_at((bounds[1] - bounds[0]) as usize).into()
    }

    #[inline]
    pub(crate) fn iter(&self) -> impl DoubleEndedIterator<Item = &[T]> + ExactSizeIterator {
        (self.starts.windows(2)).map(|span| &self.items[span[0] as usize..span[1] as usize])
    }

    /// All lists, one after another.
    #[inline]
    pub(crate) fn items(&self) -> &[T] {
        &self.items
    }
}
